using System.CommandLine;
using Sweep.Coordinator.Input;
using Sweep.Coordinator.Output;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Commands;

internal sealed class ExportCommand : DatabaseCommand
{
    private static readonly string[] ViewsWithMethod = ["levels", "solves", "convergence"];

    public ExportCommand()
        : base(
            "export",
            "Write a study's rows of one view, in constant memory.",
            "sweep export paper --molecule F2 --method lpm",
            "sweep export paper --view solves --out solves.parquet"
        )
    {
        Argument<string> name = StudyOperand();
        Option<string> view = Text("--view", "VIEW", "levels (the default), solves, convergence, reference_levels or molecule_parameters.")
            .AcceptOnlyFromAmong([.. ViewsWithMethod, "reference_levels", "molecule_parameters"]);
        Option<string> molecule = Text("--molecule", "NAME", "Only this molecule."),
            method = Text("--method", "NAME", "Only this method.");
        Option<string> format = Text("--format", "FORMAT", "csv, jsonl, parquet, json or table. Default: by the file's ending, or csv.")
            .AcceptOnlyFromAmong("csv", "jsonl", "parquet", "json", "table");
        Option<string> file = Text("--out", "FILE", "Where to write. Default: standard output.");
        SetAction(parsed =>
        {
            using Database database = OpenDatabase(parsed);
            Study study = FindStudy(database, parsed.GetRequiredValue(name));
            string chosenView = parsed.GetValue(view) ?? "levels";
            OrderedDictionary<string, string> filters = Filters(
                database,
                study,
                chosenView,
                parsed.GetValue(molecule),
                parsed.GetValue(method)?.ToLowerInvariant()
            );
            string? path = parsed.GetValue(file);
            string kind = parsed.GetValue(format)
                ?? (
                    Path.GetExtension(path)?.ToLowerInvariant() is (".jsonl" or ".parquet" or ".json") and var ending ? ending[1..] : "csv"
                );
            if (kind == "parquet" && path is null && !Console.IsOutputRedirected)
                throw new InputException("Parquet is binary; name a file with --out");
            if (StudyProgress.Of(database, study.Id) is { } progress && progress.Done < study.Total)
                Terminal.Warn([$"{study.Name} lacks {study.Total - progress.Done:N0} of its {Words.Count(study.Total, "solve")}"]);

            string sql =
                $"SELECT * FROM {chosenView} WHERE {string.Join(" AND ", filters.Keys.Select((column, i) => $"{column} = {database.Argument(i + 1)}"))}";
            void Export(Stream stream) => database.Stream(sql, [.. filters.Values], reader => Write(Rows.Of(reader), kind, stream));
            if (path is null)
                Export(Console.OpenStandardOutput());
            else
                Files.Write(path, Export);
        });
    }

    /// <summary>Values by column. A name that the study lacks is an error rather than an empty file.</summary>
    private static OrderedDictionary<string, string> Filters(Database database, Study study, string view, string? molecule, string? method)
    {
        var store = new StudyStore(database);
        var filters = new OrderedDictionary<string, string> { ["study"] = study.Name };
        if (molecule is not null)
            filters["molecule"] = store.HasMolecule(study, molecule)
                ? molecule
                : throw new InputException($"{study.Name} has no molecule '{molecule}'");
        if (method is not null && !ViewsWithMethod.Contains(view))
            throw new InputException($"the {view} view has no method to filter by");
        if (method is not null)
            filters["method"] = store.Settings(study).Any(setting => setting.Method == method)
                ? method
                : throw new InputException($"{study.Name} does not use the method '{method}'");
        return filters;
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
