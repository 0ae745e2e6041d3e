// Made from report/page/ by dev/build-page.mjs.
export declare const SCRIPT: string;
export declare const STYLE: string;
