using System.Text.Json.Nodes;
using Sweep.Storage.Reports;

namespace Sweep.Tool.Tests.Commands;

/// <summary>Fits to the starter's simulated lines, whose file states the true curve.</summary>
public sealed class LineFitTests : IDisposable
{
    private const string TrueModel = "--terms 5 --q 3 --r-ref 2.1 --adiabatic-2-terms 3 --fix de=23000";

    private static readonly string Lines = Repository.PathOf("studies/data/GaH-lines.csv");

    private readonly Workspace site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task The_curve_is_found_and_its_printed_digits_give_the_fit_in_solve()
    {
        JsonNode fit = (await Fit($"{TrueModel} --out fit --format json")).Json;

        Assert.Equal([46, 155, 238, 335], fit["misassigned"].AsArray().Select(line => (int)line["line"]));
        Assert.InRange((double)fit["dimensionless_rms"], 0.9, 1.1);
        foreach (var (name, truth) in new[] { ("re", 1.6621), ("beta0", 1.3245), ("beta4", 0.19), ("u2_1", 52), ("u2_2", -31) })
            Assert.Equal(truth, (double)fit["parameters"][name], 1.5 * (double)fit["uncertainties"][name]);
        Assert.Equal((string)fit["molecule_toml"], site.Read("fit/molecule.toml"));

        JsonNode line = fit["residuals"]
            .AsArray()
            .Last(row => (string)row["isotopologue"] == "69Ga-2H" && (string)row["status"] == "fitted");
        async Task<double> Level(string end) =>
            (double)
                (await site.Shell($"sweep solve fit/molecule.toml --atoms 69Ga,2H --j {line[$"j_{end}"]} --format json")).Json["levels"][
                    (int)line[$"v_{end}"]
                ]["energy"];
        Assert.Equal((double)line["wavenumber"] + (double)line["residual"], await Level("upper") - await Level("lower"), 3e-6);
        (await site.Shell("sweep lines fit/molecule.toml --dipole 0.4,1 --v 0-1 --j 0-3")).Succeeded();
        (await site.Compute("fit/molecule.toml")).Succeeded();
    }

    [Fact]
    public async Task Kept_suspects_are_still_named_and_spoil_the_plain_RMS()
    {
        JsonNode fit = (await Fit($"{TrueModel} --suspects keep --format json")).Json;
        Assert.Equal((434, 4), ((int)fit["line_count"], fit["misassigned"].AsArray().Count));
        double[] scaled = [.. fit["residuals"].AsArray().Select(row => (double)row["scaled_residual"])];
        Assert.Equal(Math.Sqrt(scaled.Average(one => one * one)), (double)fit["dimensionless_rms"], 1e-6);
        Assert.Contains("kept 4 lines", fit["warnings"].ToJsonString());
    }

    [Fact]
    public async Task Another_form_fits_from_starting_values()
    {
        const double Mass = 0.993301,
            Depth = 23000,
            Exponent = 1.3,
            Re = 1.66;
        double anharmonicity = 16.857629191640175 / Mass * Exponent * Exponent;
        double Level(int v) => 2 * Math.Sqrt(Depth * anharmonicity) * (v + 0.5) - anharmonicity * (v + 0.5) * (v + 0.5);
        site.Write(
            "origins.csv",
            "v_upper,j_upper,v_lower,j_lower,wavenumber\n"
                + string.Concat(Enumerable.Range(1, 9).Select(v => $"{v},0,0,0,{Level(v) - Level(0)}\n"))
        );
        string common = $"sweep fit --transitions origins.csv --atoms 69Ga,1H --uncertainty 0.01 --fix re={Re} --format json";
        foreach (
            string form in (string[])
                ["--form morse --de 20000 --alpha 1.5", "--formula 'de*(1-exp(-alpha*(r-re)))^2' --parameters de=20000,alpha=1.5,re=1.6"]
        )
        {
            JsonNode found = (await site.Shell($"{common} {form}")).Json["parameters"];
            Assert.Equal(Depth, (double)found["de"], 0.01);
            Assert.Equal(Exponent, (double)found["alpha"], 1e-5);
        }
    }

    [Fact]
    public async Task A_study_chooses_and_predicts_as_the_command_does_and_keeps_its_fits()
    {
        JsonNode fit = (
            await Fit("--terms 4-6 --q 2,3 --r-ref 2.1 --adiabatic-2-terms 3 --fix de=23000 --name '<GaH>' --format json")
        ).Json;
        string Study(string terms) =>
            site.Write(
                "study.toml",
                $"[[fit]]\nname = '<GaH>'\ntransitions = '{Lines}'\nterms = {terms}\nq = [2, 3]\nr_ref = 2.1\n"
                    + "adiabatic_2_terms = 3\nfix = { de = 23000 }"
            );
        (await site.Compute(Study("[4, 5]"))).Succeeded();
        Finished run = (await site.Sweep("run", Study("[4, 5, 6]"))).Succeeded();

        Assert.Contains("2 results to compute, 4 already", run.Errors);
        Assert.Equal(
            fit["models"].AsArray().Select(model => (double)model["dimensionless_rms"]).Order(),
            (await site.Query("SELECT dimensionless_rms FROM fits ORDER BY 1")).Select(row => (double)row["dimensionless_rms"])
        );
        Assert.Equal((6 * 434, 6 * 4), (site.Count("fit_residuals"), site.Count("fit_residuals WHERE status = 'misassigned'")));
        string report = File.ReadAllText(Path.Combine(site.Folder, run.Output.Trim()));
        Assert.Contains("terms=5 q=3 r_ref=2.1", report);
        Assert.DoesNotContain("<GaH>", report);
        Assert.Contains($"beta = [{fit["parameters"]["beta0"]},", report);

        foreach (string view in ViewExport.ViewsOfFits)
            (await site.Sweep("export", "study", "--view", view, "--out", "rows.parquet")).Succeeded();
        (await site.Sweep("copy", "study", "--to", "home.db")).Succeeded();
        string[] rows = site.Rows("fit_levels");
        (await site.Sweep("delete", "study")).Succeeded();
        Assert.Equal(0, site.Count("fit_residual"));
        site.Environment["SWEEP_DB"] = site.PathOf("home.db");
        Assert.Equal(rows, site.Rows("fit_levels"));
        using HttpClient browser = await site.Serve();
        await Running.Until(() => browser.GetStringAsync("study?name=study").Result.Contains("terms=5 q=3 r_ref=2.1"), () => "the fits");
    }

    [Theory]
    [InlineData("--form mlr", "--powers", "--cn")]
    [InlineData("--form gmp", "starting values")]
    [InlineData("--terms 4 --fix de=2.85", "below the levels", "unit")]
    [InlineData("--terms 31", "--terms", "30")]
    [InlineData("--terms 4 --fix gamma=1", "no parameter gamma", "beta3")]
    [InlineData("--terms 4 --state B", "no such state")]
    public async Task A_mistake_is_explained(string options, params string[] words) => (await Fit(options)).Complained(2, words);

    private Task<Finished> Fit(string options) => site.Shell($"sweep fit --transitions '{Lines}' {options}");
}
