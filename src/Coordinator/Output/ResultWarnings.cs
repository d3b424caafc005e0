using Sweep.Engine.Curves;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;

namespace Sweep.Coordinator.Output;

/// <summary>Tells, at the end of a run, what the workers warned of.</summary>
internal static class ResultWarnings
{
    private const int MostShown = 5;

    /// <summary>A large study may have a warning for each molecule, so only the first are read.</summary>
    private const int MostRead = 200;

    public static void Say(Database database, Study study)
    {
        List<StoredWarning> read = database.Read(session => WarningQueries.OnResults(session, study.Name, MostRead));

        // A stored message repeats the warnings on its curve, which were given when the study was read.
        string[] said = [.. study.Notes.Split('\n').Select(note => note.Split(": ", 2)[^1]).Where(text => text.Length > 0)];
        string Unsaid(string message) =>
            said.Aggregate(message, (rest, text) => rest.Replace($"{text}. ", "").Replace(text, "")).Trim(' ', '.');
        string[] distinct =
        [
            .. read.GroupBy(warning => Unsaid(warning.Message), warning => warning.Molecule)
                .Where(same => same.Key.Length > 0)
                .Select(same => $"{same.First()}{(same.Distinct().Count() > 1 ? " and others" : "")}: {same.Key}"),
        ];
        foreach (string message in distinct.Take(MostShown))
            Terminal.Say(
                $"{(message.Split(": ", 2)[^1].StartsWith(NextPoints.Advice, StringComparison.Ordinal) ? "note" : "warning")}: {message}"
            );
        if (distinct.Length > MostShown || read.Count == MostRead)
            Terminal.Say("sweep query \"SELECT * FROM warnings\" lists every warning");
    }
}
