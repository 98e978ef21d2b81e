import { defineConfig } from "@playwright/test";

export const chromiumOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"],
};

// A quick run leaves out the tests marked @long: sweeps of every screen and lesson, and the soak.
const isQuick = Boolean(process.env.ESTIVA_QUICK);

export default defineConfig({
  timeout: 120_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  webServer: { command: "node server.js", wait: { stdout: /(?<estiva_url>http:\S+)/ } },
  use: { baseURL: process.env.ESTIVA_URL, locale: "en-GB", serviceWorkers: "block", viewport: { width: 1366, height: 850 } },
  projects: [
    {
      name: "chromium",
      grepInvert: isQuick ? /@long/ : undefined,
      use: { permissions: ["clipboard-read", "clipboard-write"], launchOptions: chromiumOptions },
    },
    {
      // An ordinary Firefox, driven over WebDriver BiDi. Tests marked @chromium need something that only Chromium's driver has.
      // A quick run takes only those marked @firefox.
      // Playwright is held at 1.64, since later versions send a command that Firefox 157 lacks.
      name: "firefox",
      grepInvert: /@chromium/,
      grep: isQuick ? /@firefox/ : undefined,
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: { executablePath: process.env.FIREFOX } },
    },
  ],
});
