import { defineConfig } from "@playwright/test";

export default defineConfig({
  timeout: 90_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  webServer: { command: "node server.js", wait: { stdout: /(?<estiva_url>http:\S+)/ } },
  use: {
    baseURL: process.env.ESTIVA_URL,
    locale: "en-GB",
    serviceWorkers: "block",
    viewport: { width: 1366, height: 850 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"],
    },
  },
});
