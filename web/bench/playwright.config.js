import tests from "../playwright.config.js";

export default { ...tests, testMatch: "*.spec.js", outputDir: "../test-results", workers: 1, timeout: 300_000 };
