using Sweep.Coordinator.Output;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Running;

/// <summary>Says what a study lacks, why, and what to do about it.</summary>
internal static class Diagnosis
{
    /// <summary>Empty for a study that is complete.</summary>
    public static IEnumerable<string> OfFailures(Database database, StudyProgress progress)
    {
        if (progress.Failed == 0)
            yield break;

        yield return $"{Words.Count(progress.Failed, "solve")} failed; {Command("retry", progress.Study)} runs them again";
        if (progress.Error is not null)
            yield return $"a batch went to the error queue: {progress.Error}";
        foreach (string failure in new StudyStore(database).Failures(progress.Study, 5))
            yield return failure;
    }

    /// <summary>A command line that a shell will take, whatever the study's name.</summary>
    public static string Command(string verb, Study study) => $"sweep {verb} {ShellWord(study.Name)}";

    public static string ShellWord(string text) =>
        text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.') ? text : $"'{text.Replace("'", "'\\''")}'";
}
