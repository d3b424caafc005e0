using Sweep.Engine.Catalogues;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Help;

/// <summary>Explains a potential. The catalogue gives its options, and the words are in <see cref="FormNotes"/>.</summary>
internal static class FormHelp
{
    public const string AllForms = "potentials";
    public const string Corrections = "corrections";

    private const string OnUnits =
        "A plain number is in the unit shown; write another with it, as in --de \"5.2 eV\". A list has commas between its values. "
        + "In a study file and in Python the options are keys, with _ for -.";

    public static string OfAll() =>
        new HelpText()
            .List(
                "The potentials, for --potential. sweep help NAME explains one:",
                Catalogue.Potentials.Select(form => (form.Name, FormNotes.All.GetValueOrDefault(form.Name)?.Title ?? ""))
            )
            .Paragraph($"Any of them takes the Born-Oppenheimer corrections of sweep help {Corrections}.")
            .ToString();

    public static string Of(PotentialForm form)
    {
        FormNote? note = FormNotes.All.GetValueOrDefault(form.Name);
        HelpText text = new HelpText().Paragraph($"{form.Name}: {note?.Title}");
        if (note is not null)
            text.Verbatim("The curve:", note.Formula.Split('\n'));
        IEnumerable<(string, string)> options = form
            .Parameters.Where(parameter => parameter.Name is not ("r" or "energy"))
            .Select(parameter =>
                Describe(parameter, note?.Meanings.GetValueOrDefault(parameter.Name) ?? FormNotes.MeaningOf(parameter.Name))
            );
        text.List("Options:", options.Concat(note?.Further ?? [])).Paragraph(OnUnits);
        return (note is null ? text : text.Verbatim("Example:", [$"sweep solve {note.Example}"])).ToString();
    }

    public static string OfCorrections() =>
        new HelpText()
            .Paragraph("Born-Oppenheimer corrections let one curve serve every isotopologue. The curve is that of --reference-atoms.")
            .Verbatim(
                "For each atom, of mass M, and with y_p = (r^p - re^p) / (r^p + re^p):",
                [
                    "the curve gains (1 - M_ref / M) S,                     S = u_limit y_p + (1 - y_p) sum of u_i y_q^i",
                    "the centrifugal term is multiplied by 1 + (M_ref / M) R,  R = t_limit y_q + (1 - y_q) sum of t_i y_q^i",
                ]
            )
            .List(
                "Options:",
                StateBlock
                    .Keys.Concat(StateBlock.ColumnKeys)
                    .Except(HelpGroups.Further["solve"].SelectMany(group => group.Members).Select(name => name.Replace('-', '_')))
                    .Select(key => (Origin.OptionName(key), FormNotes.MeaningOf(key)))
            )
            .Verbatim(
                "Example:",
                [
                    "sweep solve --atoms 107Ag,D --reference-atoms 107Ag,H --potential morse --de 19250 --re 1.618 --alpha 1.54 "
                        + "--adiabatic-2 0,11.75 --adiabatic-p 3",
                ]
            )
            .ToString();

    private static (string, string) Describe(Parameter parameter, string meaning)
    {
        string value = parameter.Shape switch
        {
            Shape.List => "LIST",
            Shape.Word => string.Join('|', parameter.Words),
            Shape.Text => "TEXT",
            _ => "X",
        };
        string unit = parameter.Dimension == Dimension.None ? "" : $" In {parameter.Dimension.Unit}.",
            usual = parameter.Default is null || meaning.Contains("Default") ? "" : $" Default: {parameter.Default}.";
        return ($"{Origin.OptionName(parameter.Name)} {value}", meaning + unit + usual);
    }
}
