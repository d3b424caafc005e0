using System.Text.RegularExpressions;

namespace Sweep.Tool.Tests.Release;

/// <summary>A folder of the Engine uses only those on its own floor or below.</summary>
public sealed class FloorTests
{
    /// <summary>From the bottom up. The files outside any folder are "".</summary>
    private static readonly string[][] Floors =
    [
        ["", "Eigensolvers", "Vectors", "Quantities", "Optimisation", "Formulas"],
        ["Potentials", "Curves", "Functions"],
        ["Molecules"],
        ["Methods"],
        ["Fitting", "Lines", "Resonances", "States", "Transitions"],
        ["Analyses"],
        ["Catalogues"],
    ];

    private static readonly Dictionary<string, string> Exceptions = new()
    {
        ["Methods/Auto.cs uses States"] = "the released Auto.States returns BoundState",
        ["Methods/Elements/Wavefunctions.cs uses States"] = "it makes the BoundState that Auto.States returns",
        ["Methods/RotationalRange.cs uses Resonances"] = "the released LastJ counts quasibound levels",
        ["Molecules/Molecule.cs uses Catalogues"] = "the released Molecule.BuiltIn takes a potential by name",
    };

    [Fact]
    public void No_folder_uses_one_above_it_unless_a_released_signature_forces_that()
    {
        string engine = Repository.PathOf("src/Engine");
        var floorOf = Floors.SelectMany((folders, floor) => folders.Select(folder => (folder, floor))).ToDictionary();
        string folders = string.Join('|', floorOf.Keys.Where(folder => folder.Length > 0));
        List<string> upward = [];
        foreach (string path in Directory.EnumerateFiles(engine, "*.cs", SearchOption.AllDirectories))
        {
            string file = Path.GetRelativePath(engine, path).Replace('\\', '/');
            string own = file.Contains('/') ? file.Split('/')[0] : "";
            if (own is "bin" or "obj")
                continue;
            string code = Regex.Replace(File.ReadAllText(path), "//.*", "");
            Assert.Matches($@"namespace Sweep\.Engine{(own == "" ? ";" : $@"\.{own}\b")}|global using", code);

            // A using directive, or a name that is qualified from the root namespace.
            upward.AddRange(
                from match in Regex.Matches(code, $@"Engine\.({folders})\b|(?<![\w.])({folders})\.(\w+)")
                let used = match.Groups[1].Value + match.Groups[2].Value
                where floorOf[used] > floorOf[own] && (match.Groups[1].Success || IsTypeOrNamespace($"{used}.{match.Groups[3]}"))
                select $"{file} uses {used}"
            );
        }

        Assert.Equal(Exceptions.Keys.Order(), upward.Distinct().Order());
    }

    private static bool IsTypeOrNamespace(string name) =>
        typeof(Engine.Numerics).Assembly.GetTypes().Any(type => $"{type.FullName}.".StartsWith($"Sweep.Engine.{name}."));
}
