using System.CommandLine;
using Sweep.Coordinator.Commands;
using Sweep.Coordinator.Help;
using Sweep.Engine.Catalogues;

namespace Sweep.Tool.Tests.Commands;

public sealed class HelpTests : IDisposable
{
    private readonly Workspace laptop = new();

    public static TheoryData<string> Topics => [.. Catalogue.Potentials.Select(form => form.Name), FormHelp.Corrections];

    public void Dispose() => laptop.Dispose();

    [Theory]
    [InlineData("solve")]
    [InlineData("fit")]
    [InlineData("lines")]
    public async Task The_first_help_is_short_and_every_option_is_explained_somewhere(string name)
    {
        Assert.InRange((await laptop.Sweep(name, "--help")).Succeeded().Output.Split('\n').Length, 20, 50);
        string all =
            (await laptop.Sweep("help", name)).Succeeded().Output
            + string.Concat(Catalogue.Potentials.Select(FormHelp.Of))
            + FormHelp.OfCorrections();
        Command command = SweepCommand.Create().Subcommands.Single(one => one.Name == name);
        Assert.All(command.Options, option => Assert.Matches($@"(?m)^  {option.Name}( \S+)?\s{{2,}}(?!In \S+\.$|Default)\w", all));
    }

    [Fact]
    public async Task The_root_lists_every_command()
    {
        string help = (await laptop.Sweep("--help")).Succeeded().Output;
        Assert.All(SweepCommand.Create().Subcommands.Where(one => !one.Hidden), one => Assert.Contains($"\n  {one.Name} ", help));
        (await laptop.Sweep("help", "mrl")).Complained(2, "'mlr'");
    }

    [Fact]
    public async Task The_methods_and_units_have_help_and_a_mistyped_option_has_a_suggestion()
    {
        string help = (await laptop.Sweep("help", "dvr")).Succeeded().Output;
        Assert.All(Catalogue.Methods, method => Assert.Matches($@"\n  {method.Name} +\w", help));
        Assert.Contains("kcal/mol", (await laptop.Sweep("help", "units")).Succeeded().Output);
        (await laptop.Sweep("solve", "F2", "--energy-units=eV")).Complained(2, "'--energy-units'; the nearest known one is --energy-unit");
        (await laptop.Sweep("run", "--frsh", "h2.toml")).Complained(2, "--fresh");
        (await laptop.Sweep("fit", "--potential", "morse")).Complained(2, "--form");
    }

    [Fact]
    public async Task A_mistyped_command_has_a_suggestion()
    {
        (await laptop.Sweep("stauts")).Complained(2, "'stauts'; the nearest known one is status");
        (await laptop.Sweep("servers", "strat", "c")).Complained(2, "'strat'; the nearest known one is start");
    }

    [Theory]
    [MemberData(nameof(Topics))]
    public async Task A_potentials_example_gives_levels(string topic)
    {
        (await laptop.Sweep("init")).Succeeded();
        string example = (await laptop.Sweep("help", topic)).Succeeded().Output.TrimEnd().Split('\n')[^1].Trim();
        Finished solved = await laptop.Shell($"{example} --format json");
        Assert.InRange(solved.Json["levels"].AsArray().Count, 3, 100);
        Assert.Equal("", solved.Errors);
    }

    [Theory]
    [InlineData("sweep s", "solve submit servers slurm status serve")]
    [InlineData("sweep servers st", "start stop status")]
    [InlineData("sweep solve F2 --quasi", "--quasibound")]
    [InlineData("sweep solve --potential m", "morse mlr")]
    [InlineData("sweep solve --method ma", "mapped-dvr")]
    [InlineData("sweep export paper --view fit_", "fit_residuals fit_levels")]
    [InlineData("sweep help tie", "tiemann")]
    [InlineData("sweep solve --r-unit b", "bohr")]
    [InlineData("sweep run pa", "")]
    public async Task Bash_completes(string typed, string expected)
    {
        string script = laptop.Write(
            "try.sh",
            $$"""
            sweep() { '{{Workspace.Executable}}' "$@"; }
            eval "$(sweep completion bash)"
            COMP_WORDS=({{typed}}); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sweep; echo "${COMPREPLY[*]}"
            """
        );
        Assert.Equal(expected.Split(' ').Order(), (await laptop.Launch("bash", script).End()).Succeeded().Output.Trim().Split(' ').Order());
    }

    [Fact]
    public async Task Init_names_the_step_that_the_README_does_and_it_runs_without_a_warning()
    {
        string step = (await laptop.Sweep("init")).Succeeded().Errors.Trim()["next: ".Length..];
        Assert.Matches($@"sweep init.*\n(\$ )?{step}", File.ReadAllText(Repository.PathOf("README.md")));
        Assert.DoesNotContain("warning", (await laptop.Shell(step)).Succeeded().Errors);
    }
}
