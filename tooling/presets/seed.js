import fc from "fast-check";

// Property tests repeat exactly; set PALEOPIX_SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.PALEOPIX_SEED ?? 1984) });
