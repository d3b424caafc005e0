using System.Diagnostics;
using Spectre.Console;
using Sweep.Coordinator.Running;
using Sweep.Reporting.Text;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Output;

/// <summary>A live bar on a terminal, and plain lines anywhere else.</summary>
internal static class ProgressDisplay
{
    public static Task<T> During<T>(Func<IProgressDisplay, Task<T>> work) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? work(new Lines()) : WithBar(work);

    public static string Describe(StudyProgress progress) =>
        string.Join(
            ", ",
            new[]
            {
                $"{progress.Done:N0} of {progress.Study.Total:N0} done",
                progress.Spared > 0 ? $"{progress.Spared:N0} of them skipped as not needed" : null,
                progress.Failed > 0 ? $"{progress.Failed:N0} failed" : null,
                progress.Rate > 0 ? $"{progress.Rate:N0}/s" : null,
                progress.SecondsLeft is { } left ? $"{Words.Duration(Math.Max(1, Math.Round(left)))} left" : null,
            }.OfType<string>()
        );

    private static Task<T> WithBar<T>(Func<IProgressDisplay, Task<T>> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        return console
            .Progress()
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context => work(new Bar(console, context.AddTask("planning"))));
    }

    private sealed class Bar(IAnsiConsole console, ProgressTask task) : IProgressDisplay
    {
        public void Show(StudyProgress progress) =>
            (task.MaxValue, task.Value, task.Description) = (progress.Study.Total, progress.Done + progress.Failed, Describe(progress));

        public void Notice(string notice) => console.WriteLine(Terminal.Printable(notice));
    }

    private sealed class Lines : IProgressDisplay
    {
        private readonly Stopwatch elapsed = Stopwatch.StartNew();
        private double nextSecond = 2;

        public void Show(StudyProgress progress)
        {
            double now = elapsed.Elapsed.TotalSeconds;
            if (now < nextSecond && progress.Remaining > 0)
                return;

            // Less often as the night wears on.
            nextSecond = now + Math.Clamp(now / 10, 2, 60);
            Terminal.Say(Describe(progress));
        }

        public void Notice(string notice) => Terminal.Say(notice);
    }
}
