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
        Option<string> molecule = Text("--molecule", "NAME", "Only this molecule."),
            method = Text("--method", "NAME", "Only this method.");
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
                parsed.GetValue(molecule),
                parsed.GetValue(method)?.ToLowerInvariant()
            );
            if (export.Method is not null && !ViewExport.ViewsWithMethod.Contains(export.View))
                throw new InputException($"the {export.View} view has no method to filter by");
            if (study is not null)
                RequireKnownNames(new StudyStore(database), study, export);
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
                Export(Console.OpenStandardOutput());
            else
                Files.Write(path, Export);
        });
    }

    /// <summary>A name that the study lacks is an error rather than an empty file.</summary>
    private static void RequireKnownNames(StudyStore store, Study study, ViewExport export)
    {
        var (_, _, molecule, method) = export;
        if (molecule is not null && !store.HasMolecule(study, molecule))
            throw new InputException($"{study.Name} has no molecule '{molecule}'");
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
