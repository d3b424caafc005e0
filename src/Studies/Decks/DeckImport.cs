using System.Text;
using Sweep.Engine;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Studies.Decks;

/// <summary>Turns a deck for Le Roy's LEVEL into a study file. Every block is built once, so none is printed that cannot be solved.</summary>
internal sealed class DeckImport
{
    private const int LongestName = 60;

    private readonly List<ImportedCurve> curves = [];

    private DeckImport(TextFile file, Dialect dialect)
    {
        var deck = new ListReader(file);
        do
        {
            foreach (ImportedCurve curve in new DeckCase(deck, dialect).Read())
                Add(curve);
        } while (deck.HasMoreNumbers);

        var toml = new StringBuilder(
            Comment($"From {Path.GetFileName(file.Path)}, read as a deck for {dialect.Title}; --dialect chooses another.")
        );
        toml.Append(Comment("Sweep finds every level at each J, on a mesh of its own. Its energy counts from the minimum."));
        HashSet<string> names = [];
        foreach (ImportedCurve curve in curves)
        {
            string stem = string.Concat(curve.Title.Where(IsPlain).Take(LongestName)).Trim() is { Length: > 0 } title ? title : "curve";
            toml.Append(ToBlock(curve, Enumerable.Range(1, curves.Count).Select(n => n == 1 ? stem : $"{stem} ({n})").First(names.Add)));
        }

        Toml = toml.ToString();
    }

    public string Toml { get; }

    /// <summary>What was left out or looks doubtful, which the file's comments say too.</summary>
    public IEnumerable<string> Warnings =>
        curves.SelectMany(curve =>
            curve
                .Notes.Where(note => note.StartsWith("CHECK", StringComparison.Ordinal))
                .Concat(curve.LeftOut.Select(what => $"left out {what}"))
                .Distinct()
                .Select(text => $"{curve.Place}: {text}")
        );

    /// <exception cref="InputException">The deck does not fit the dialect. It names any that it does fit.</exception>
    public static DeckImport Of(TextFile file, Dialect dialect)
    {
        try
        {
            return new DeckImport(file, dialect);
        }
        catch (InputException error)
        {
            string[] fitting = [.. Dialect.All.Where(other => other != dialect && Fits(file, other)).Select(other => other.Name)];
            throw new InputException(
                $"{error.Message} (read as {dialect.Title}{(fitting.Length > 0 ? $"; it fits --dialect {string.Join(" or ", fitting)}" : "")})"
            );
        }
    }

    private static bool Fits(TextFile file, Dialect dialect)
    {
        try
        {
            return new DeckImport(file, dialect).curves.Count > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsPlain(char c) => !char.IsControl(c) && !char.IsSurrogate(c) && c < '\ufffe';

    private static string Comment(string text) => $"# {string.Concat(text.Where(IsPlain))}\n";

    private static Molecule Build(ImportedCurve curve)
    {
        try
        {
            Block root = TomlFile.Parse(new TextFile("its block", $"name = \"curve\"\n{curve.Definition}", false));
            return MoleculeBlock.Read(root, []).ToGrids([])[0].Molecules.First().Molecule;
        }
        catch (InputException error)
        {
            throw curve.Place.Error($"the case that starts here is no curve that Sweep can solve: {error.Message.Split(": ", 2)[^1]}");
        }
    }

    /// <summary>A series has no limit to stop at, so it goes up to the harmonic energy of the last level asked for, or less if it must.</summary>
    private static void ChooseHeight(ImportedCurve curve)
    {
        const double Lowering = 0.7,
            Tries = 40;
        double Number(string key) => (double)curve.Keys[key];
        curve["max_energy"] = Math.Abs(Number("a0")) * 1e-6;
        Molecule molecule = Build(curve);
        double height =
            (curve.LastV + 1) * 2 * Number("p") / (Number("a") + Number("b")) * Math.Sqrt(Number("a0") * molecule.Rotor(Number("re")))
            + Math.Pow(curve.Rotations.Max + 1.0, 2) * molecule.Rotor(Number("re"));
        for (int tries = 0; tries < Tries; tries++, height *= Lowering)
        {
            curve["max_energy"] = double.Parse(Digits.Rough(height));
            try
            {
                Build(curve);
                break;
            }
            catch (InputException)
            {
                // The series levels off below this, or holds too many levels.
            }
        }

        curve.Notes.Add(
            "a power series has no limit, so max_energy was chosen to cover the levels asked for; keep to where the series holds"
        );
    }

    private static string ToBlock(ImportedCurve curve, string name)
    {
        if (curve.Keys["potential"] is "gpef")
            ChooseHeight(curve);
        Molecule molecule = Build(curve);
        if (curve.Rotations.RemoveWhere(j => j < curve.Omega) > 0)
        {
            curve.Rotations.Add(curve.Omega);
            curve.LeftOut.Add($"J below OMEGA = {curve.Omega}, which no molecule has");
        }

        bool hasLimit = molecule.Potential is { HasLimit: true, Ceiling: 0 };
        int[] j = [.. curve.Rotations];
        int last = j.Length > 1 ? LastJ(curve, molecule, hasLimit) : j[0];
        j = [.. j.Where((one, i) => i == 0 || one <= last)];
        string rotations =
            j.Length > 2 && j[0] == curve.Omega && j.Length == last - j[0] + 1 ? "j = \"all\"\n"
            : j.Length > 3 && j.Zip(j[1..]).All(pair => pair.Second - pair.First == j[1] - j[0])
                ? $"j = {{ from = {j[0]}, to = {j[^1]}, step = {j[1] - j[0]} }}\n"
            : TomlText.Line("j", j.Length == 1 ? (double)j[0] : Array.ConvertAll(j, one => (double)one));
        return $"\n{Comment($"Line {curve.Place.Line}: {curve.Title}")}"
            + string.Concat(curve.Notes.Distinct().Concat(curve.LeftOut.Distinct().Select(what => $"left out: {what}")).Select(Comment))
            + $"[[molecule]]\n{TomlText.Line("name", name)}{curve.Definition}{rotations}"
            + (hasLimit ? "quasibound = true\n" : "")
            + (curve.Properties ? "properties = true\n" : "");
    }

    private static int LastJ(ImportedCurve curve, Molecule molecule, bool quasibound)
    {
        try
        {
            return RotationalRange.LastJ(molecule, quasibound);
        }
        catch (InvalidInputException)
        {
            return curve.Rotations.Max + 1;
        }
    }

    /// <summary>Cases that repeat a curve at other J make one block.</summary>
    private void Add(ImportedCurve curve)
    {
        if (curves.Find(known => known.Definition == curve.Definition) is not { } same)
        {
            curves.Add(curve);
            return;
        }

        same.Rotations.UnionWith(curve.Rotations);
        same.LeftOut.AddRange(curve.LeftOut);
        (same.Properties, same.LastV) = (same.Properties || curve.Properties, Math.Max(same.LastV, curve.LastV));
    }
}
