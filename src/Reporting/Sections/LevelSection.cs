using Sweep.Contracts;
using Sweep.Engine.Potentials;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Storage.Model;

namespace Sweep.Reporting.Sections;

/// <summary>The levels of one molecule at one J, beside measured and published ones: the paper's tables 3 to 5 and figure 5.</summary>
internal sealed class LevelSection
{
    private const string Computed = "computed";

    private readonly Page page;
    private readonly MoleculeDetail[] potentials;
    private readonly Column[] references,
        published;
    private readonly Column? measured,
        baseline;
    private readonly string subject;

    public LevelSection(Page page, MoleculeDetail[] potentials)
    {
        (this.page, this.potentials) = (page, potentials);
        int j = potentials[0].Molecule.J;
        subject = potentials[0].Name + (j > 0 ? $", J = {j}" : "");
        references = Array.ConvertAll(potentials, detail => new Column(
            detail.Molecule.Potential,
            Computed,
            detail.Reference!.Energies.Index().ToDictionary()
        )
        {
            Potential = detail.Molecule.Potential,
        });
        Annotation[] quoted = j == 0 ? Array.ConvertAll(potentials, detail => detail.Annotation) : [];
        published =
        [
            .. (quoted.FirstOrDefault(annotation => annotation.Published.Length > 0)?.Published ?? []).Select(levels =>
                Column.Of(levels, "published")
            ),
        ];
        measured = quoted
            .Select(annotation => annotation.Measured)
            .OfType<QuotedLevels>()
            .Select(levels => Column.Of(levels, "experiment"))
            .FirstOrDefault();

        // With nothing measured or chosen, the most faithful curve stands in, as the published ETGP does for the paper's B2.
        Column? Potential(string? name) => Array.Find(references, column => column.Name == name);
        baseline = potentials.Select(detail => Potential(detail.Annotation.Baseline)).FirstOrDefault(column => column is not null)
            ?? measured
            ?? Array.Find(published, column => column.Potential == EvenTemperedGaussian.Form.Name)
            ?? (references.Length > 1 ? Potential(Tabulated.Form.Name) ?? Potential(EvenTemperedGaussian.Form.Name) ?? references[0] : null);
    }

    /// <summary>Measured levels that give v = 0 as zero are compared as spacings from it.</summary>
    private bool FromGroundLevel => baseline is not null && baseline.Energies.GetValueOrDefault(0, 1) == 0;

    private string Against => baseline == measured ? "the measured levels" : $"the {baseline!.Kind} {baseline.Name} levels";

    public void Write()
    {
        page.Heading(potentials[0].Molecule.J > 0 ? $"Levels at J = {potentials[0].Molecule.J}" : "Levels", 3);
        if (baseline is not null)
        {
            Series Line(Column column, int i) =>
                new(
                    column.Kind == Computed ? column.Name : $"{column.Name} (published)",
                    Palette.OfPotential(column.Potential!),
                    [.. Deviations(column)]
                )
                {
                    Markers = true,
                    Line = column.Kind == Computed,
                    Style = i,
                };

            // Of the published curves, only those whose data the paper withholds are drawn.
            bool IsComputed(Column column) => references.Any(own => own.Potential == column.Potential);
            Column[] drawn =
            [
                .. references.Concat(published.Where(column => column.IsWithheld && !IsComputed(column))).Where(column => column != baseline),
            ];
            page.Figure(
                $"{subject}: each potential's levels less {Against}.",
                [
                    (
                        $"{subject}-deviations",
                        new Figure($"{subject}: deviations", Scale.Levels, new Scale("Deviation", "cm-1"))
                        {
                            Series = [.. drawn.Select(Line)],
                            Rule = ("", 0),
                        }
                    ),
                ]
            );
        }

        string sources =
            string.Concat(published.Take(1).Select(column => $" Published columns are quoted, not computed, from {column.Source}."))
            + (measured is null ? "" : $" Measured: {measured.Source}.");
        WriteTable(
            $"{subject}: levels in cm⁻¹ from the minimum, computed by the auto method.{sources}",
            [.. references, .. published],
            folded: false
        );
        foreach (MoleculeDetail detail in potentials)
        {
            Column[] columns =
            [
                .. detail.Shown.Where(method => method.Method != "auto").Select(method => AtLargestSize(detail, method)).OfType<Column>(),
            ];
            if (columns.Length > 0)
                WriteTable($"{detail.Label}: levels in cm⁻¹ by each method at its largest size.", columns, folded: true);
        }
    }

    private static Column? AtLargestSize(MoleculeDetail detail, MethodVariant method) =>
        detail.SolvesBy(method).FindLast(solve => solve.Status != SolveStatus.Failed) is { } solve
            ? new Column(
                method.Label,
                solve.Size > 0 ? $"size {solve.Size}" : Computed,
                solve.Errors.Select((error, v) => (v, detail.Reference!.Energies[v] + error)).ToDictionary()
            )
            : null;

    private IEnumerable<(double V, double Deviation)> Deviations(Column column) =>
        baseline!
            .Energies.Where(level => column.Energies.ContainsKey(level.Key) && !(FromGroundLevel && level.Key == 0))
            .Select(level =>
                ((double)level.Key, column.Energies[level.Key] - (FromGroundLevel ? column.Energies.GetValueOrDefault(0) : 0) - level.Value)
            );

    private void WriteTable(string caption, Column[] columns, bool folded)
    {
        columns = [.. columns.Concat(new[] { baseline, measured }.OfType<Column>()).Distinct()];
        string[] Summary(string name, Func<double[], string> summarise) =>
            [
                name,
                .. columns.Select(column =>
                    column != baseline && Deviations(column).Select(point => point.Deviation).ToArray() is { Length: > 0 } deviations
                        ? summarise(deviations)
                        : ""
                ),
            ];

        page.Table(
            new Table(
                caption
                    + (
                        baseline is null
                            ? ""
                            : $" RMSE and maxAE are against {Against}{(FromGroundLevel ? ", as spacings from v = 0" : "")}, over the levels that both have."
                    ),
                ["v", .. columns.Select(column => column.Name)],
                [
                    .. columns
                        .SelectMany(column => column.Energies.Keys)
                        .Distinct()
                        .Order()
                        .Select(v =>
                            (string[])
                                [
                                    $"{v}",
                                    .. columns.Select(column => column.Energies.TryGetValue(v, out double energy) ? $"{energy:F2}" : ""),
                                ]
                        ),
                ],
                FirstNumeric: 0
            )
            {
                Subheadings = ["", .. columns.Select(column => column.Kind)],
                Quoted = [.. columns.Index().Where(pair => pair.Item.Source is not null).Select(pair => pair.Index + 1)],
                Footer = baseline is null
                    ? []
                    :
                    [
                        Summary("RMSE", deviations => $"{Math.Sqrt(deviations.Average(deviation => deviation * deviation)):F2}"),
                        Summary("maxAE", deviations => $"{deviations.Max(Math.Abs):F2}"),
                        Summary("compared", deviations => $"{deviations.Length}"),
                    ],
                Folded = folded,
            }
        );
    }

    /// <param name="Source">Where the levels are quoted from; null if Sweep computed them.</param>
    private sealed record Column(string Name, string Kind, Dictionary<int, double> Energies, string? Source = null)
    {
        /// <summary>The form that the levels are those of; null for measured levels.</summary>
        public string? Potential { get; init; }

        public bool IsWithheld { get; init; }

        public static Column Of(QuotedLevels levels, string kind)
        {
            PublishedColumn? origin = PublishedColumn.All.FirstOrDefault(column => column.Label == levels.Label);
            return new(levels.Label, kind, levels.V.Zip(levels.Energies).ToDictionary(), levels.Source)
            {
                Potential = origin?.Potential,
                IsWithheld = origin?.IsWithheld ?? false,
            };
        }
    }
}
