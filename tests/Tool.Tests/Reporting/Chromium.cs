using PuppeteerSharp;

namespace Sweep.Tool.Tests.Reporting;

internal static class Chromium
{
    public static async Task<IBrowser> Launch() =>
        await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = (
                    await Running.ToEnd("bash", "-c", "command -v chromium || command -v chromium-browser || command -v google-chrome")
                )
                    .Succeeded()
                    .Output.Trim(),
                Timeout = 120_000,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
}
