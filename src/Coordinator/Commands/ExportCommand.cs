using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class ExportCommand : DatabaseCommand
{
    public ExportCommand()
        : base(
            "export",
            "Write a study's rows of one view, in constant memory.",
            "sweep export paper --molecule F2 --method lpm",
            "sweep export paper --view solves --out solves.parquet"
        )
    {
        Argument<string> name = StudyOperand();
        Option<string> view = Text("--view", "VIEW", $"One of {string.Join(", ", ViewExport.Views)}. Default: levels.")
            .AcceptOnlyFromAmong([.. ViewExport.Views]);
        Option<string[]> molecules = MoleculeChoice.AddTo(this);
        Option<string> method = Text("--method", "NAME", "Only this method.");
        Option<string> format = Text("--format", "FORMAT", "csv, jsonl, parquet, json or table. Default: by the file's ending, or csv.")
            .AcceptOnlyFromAmong("csv", "jsonl", "parquet", "json", "table");
        Option<string> file = Text("--out", "FILE", "Where to write. Default: standard output.");
        SetAction(parsed =>
        {
            using Database database = NameDatabase(parsed);
            Study? study = database.PrepareToRead() ? FindStudy(database, parsed.GetRequiredValue(name)) : null;
            var export = new ViewExport(
                parsed.GetValue(view) ?? "levels",
                study?.Name ?? NameOf(parsed.GetRequiredValue(name)),
                Chosen(database, ViewExport.ViewsOfFits.Contains(parsed.GetValue(view)) ? null : study, parsed.GetValue(molecules) ?? []),
                parsed.GetValue(method)?.ToLowerInvariant()
            );
            if (export.Method is not null && !ViewExport.ViewsWithMethod.Contains(export.View))
                throw new InputException($"the {export.View} view has no method to filter by");
            if (study is not null)
                RequireKnownMethod(new StudyStore(database), study, export);
            else if (!export.HasRows(database))
                throw new InputException($"the {export.View} view has no such rows for a study '{export.Study}'");
            string? path = parsed.GetValue(file);
            string kind = parsed.GetValue(format)
                ?? (
                    Path.GetExtension(path)?.ToLowerInvariant() is (".jsonl" or ".parquet" or ".json") and var ending ? ending[1..] : "csv"
                );
            if (kind == "parquet" && path is null && !Console.IsOutputRedirected)
                throw new InputException("Parquet is binary; name a file with --out");
            if (study is not null && StudyProgress.Of(database, study.Id) is { } progress && progress.Done < study.Total)
                Terminal.Warn([
                    $"{study.Name} lacks {study.Total - progress.Done:N0} of its {Words.Count(study.Total, Jobs.Of(database, study).Unit)}",
                ]);

            if (study is not null && path is not null)
                Files.ProtectInputsOf(study, path);
            void Export(Stream stream) => export.Stream(database, reader => Write(Rows.Of(reader), kind, stream));
            if (path is null)
                Export(Terminal.OpenStandardOutput());
            else
                Files.Write(path, Export);
        });
    }

    /// <param name="study">Null for fits, and in a database of which only the views can be read.</param>
    private static (string Name, string? Variant)[] Chosen(Database database, Study? study, string[] texts) =>
        study is null ? [.. texts.Select(text => (text, (string?)null))]
        : new MoleculeChoice(database, study, texts).Labels is { Length: <= ViewExport.MostMolecules } labels ? labels
        : throw new InputException($"--molecule picks more than {ViewExport.MostMolecules:N0} variants; use sweep query for so many");

    /// <summary>A name that the study lacks is an error rather than an empty file.</summary>
    private static void RequireKnownMethod(StudyStore store, Study study, ViewExport export)
    {
        string? method = export.Method;
        if (method is not null && !store.Methods(study).Any(setting => setting.Method == method))
            throw new InputException($"{study.Name} does not use the method '{method}'");
    }

    private static void Write(Rows rows, string format, Stream stream)
    {
        if (format == "parquet")
        {
            ParquetFile.WriteAsync(rows, stream).GetAwaiter().GetResult();
            return;
        }

        using TextWriter output = Terminal.Text(stream);
        Formats.Write(rows, format, output);
    }
}
