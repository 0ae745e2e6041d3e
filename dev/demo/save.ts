// `npm run sample`: saves the sample network as files.
import { saveSample } from "./files.js";
import { sampleNetwork } from "./sample.js";

saveSample(sampleNetwork(), "demo-output");
console.log("Saved services.gexf, calls.txt and services.csv in demo-output.");
