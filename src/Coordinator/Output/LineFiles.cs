using Sweep.Engine.Lines;
using Sweep.Reporting.Lines;
using Sweep.Reporting.Text;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Output;

/// <summary>Writes a computed list in ExoMol's and HITRAN's formats, and says what each cannot hold.</summary>
/// <param name="keepNoise">Whether they get the lines flagged as noise too, which they cannot mark.</param>
internal sealed class LineFiles(LineReport report, bool keepNoise, Broadening broadening)
{
    public const string ExoMolFormat = "exomol";
    public const string DatabaseFormat = "exomol-database";
    public const string HitranFormat = "hitran";

    private readonly LineList list = report.List;

    public static string[] Formats { get; } = [ExoMolFormat, DatabaseFormat, HitranFormat];

    private IEnumerable<Line> Written => keepNoise || report.Summary.Noise == 0 ? report.Lines : report.Lines.Where(line => !line.IsNoise);

    /// <param name="path">Null for standard output, or this folder.</param>
    public void Write(string format, string? path)
    {
        if (!keepNoise && report.Summary.Noise > 0)
        {
            report.Warnings.Add(
                $"left out the {Words.Count(report.Summary.Noise, "line")} flagged as noise, since this format cannot mark them; "
                    + "--keep-noise writes them"
            );
        }

        if (format == HitranFormat)
            WriteHitran(path);
        else if (format == DatabaseFormat)
            WriteDatabase(path ?? "");
        else
            WriteExoMol(path ?? "");
        if (format != ExoMolFormat)
            Terminal.Say(broadening.Statement);
    }

    /// <summary>Writes a file, and prints its name.</summary>
    private static void Save(string path, Action<Stream> write)
    {
        Files.Write(path, write);
        Console.WriteLine(path);
    }

    private static void SaveText(string path, Action<TextWriter> write)
    {
        Files.WriteText(path, write);
        Console.WriteLine(path);
    }

    private void WriteExoMol(string folder)
    {
        var (files, lifetimes) = (new ExoMol(list), EveryLifetime());
        string stem = Path.Combine(folder, ExoMol.Stem(report.Member.Molecule.Atoms, report.Member.Grid.Name));
        Save($"{stem}.states", stream => files.WriteStates(stream, lifetimes, keepNoise, withUncertainty: false));
        Save($"{stem}.trans", stream => files.WriteTransitions(stream, Written));
        Save($"{stem}.pf", files.WritePartitionFunction);
    }

    private void WriteDatabase(string root)
    {
        var (files, lifetimes) = (new ExoMol(list), EveryLifetime());
        var name = new ExoMolName(report.Member.Molecule.Atoms!, report.Member.Molecule.Charge, report.Member.Grid.Name);
        string folder = Path.Combine(root, name.Folder);
        string stem = Path.Combine(folder, name.Stem);
        (long Count, double Last) written = default;
        Save($"{stem}.states.bz2", ExoMol.Compressed(stream => files.WriteStates(stream, lifetimes, keepNoise, withUncertainty: true)));
        Save($"{stem}.trans.bz2", ExoMol.Compressed(stream => written = files.WriteTransitions(stream, Written)));
        Save($"{stem}.pf", files.WritePartitionFunction);
        var definition = new ExoMolDefinition(name, list, written.Count, written.Last, files.Hottest, broadening);
        SaveText($"{stem}.def", definition.WriteText);
        SaveText($"{stem}.def.json", definition.WriteJson);
        SaveText(Path.Combine(folder, $"{name.Slug}__air.broad"), output => definition.WriteBroadening(output, broadening.AirWidth));
        SaveText(Path.Combine(folder, $"{name.Slug}__self.broad"), output => definition.WriteBroadening(output, broadening.SelfWidth));
        Terminal.Say("the levels' uncertainties cover the numerics and any points, not how far the curve is from the real molecule's");

        // RADIS and ExoJAX read their own copy of a list for as long as it is there.
        if (Directory.EnumerateFiles(folder).Any(file => Path.GetExtension(file) is ".h5" or ".hdf5"))
            report.Warnings.Add($"{folder} holds a reader's cache of an earlier list; delete its .h5 and .hdf5 files");
    }

    private LineSummary EveryLifetime()
    {
        LineSummary all = report.Lifetimes;
        if (list.Upper != list.Lower)
            Terminal.Say("the lower state's bound levels emit none of these lines, so their lifetimes are written as Inf");
        if (all != report.Summary)
            report.Warnings.AddRange(all.LifetimeWarnings.Select(warning => $"among all the levels in the states file, {warning}"));
        return all;
    }

    private void WriteHitran(string? path)
    {
        if (list.Lower.LastJ > Hitran.LastJ && Written.Any(line => line.Lower.J > Hitran.LastJ))
            throw new Place("--j").Error($"a HITRAN record holds no J above {Hitran.LastJ}; give a range, or use another format");
        var records = Hitran.For(report.Member.Molecule);
        report.Warnings.AddRange(records.Warning is { } warning ? [warning] : []);
        long leftOut = 0;
        LineReport.Send(path, stream => leftOut = records.Write(stream, list, Written, broadening));
        if (leftOut > 0)
            report.Warnings.Add(
                $"left out {Words.Count(leftOut, "line")} with a v above {Hitran.LastV}, which a HITRAN record cannot hold"
            );
    }
}
