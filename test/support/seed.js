import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.DOMSET_TEST_SEED ?? 1) });
