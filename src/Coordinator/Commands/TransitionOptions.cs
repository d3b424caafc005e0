using System.CommandLine;
using Sweep.Engine.Transitions;
using Sweep.Studies.Input;
using Sweep.Studies.Transitions;

namespace Sweep.Coordinator.Commands;

/// <summary>The options that only a fit to measured lines takes.</summary>
internal sealed class TransitionOptions
{
    private readonly Option<string>[] texts;
    private readonly Option<string[]>[] lists;
    private readonly ParameterOptions parameters;

    public TransitionOptions(
        Command command,
        Func<string, string, string, Option<string>> text,
        Func<string, string, string, Option<string[]>> list
    )
    {
        texts =
        [
            text("--transitions", "FILE", "Fit to these measured lines instead: a table, or a data file of dPotFit, MARVEL or HITRAN."),
            text("--state", "LABEL", "With --transitions: the state to fit. Default: the one that most lines end in."),
            text("--uncertainty", "ENERGY", "The uncertainty of lines that have none of their own."),
        ];
        lists =
        [
            .. Correction.All.Select(one =>
                list(
                    Origin.OptionName(one.TermsKey),
                    "N",
                    $"The number of terms of the {(one.Atom == 0 ? "first" : "second")} atom's {one.Key[..^2]} correction, or auto."
                )
            ),
            list("--predict-v", "V", $"The levels to predict, such as 0-30. Default: up to {LevelPrediction.Beyond} beyond the lines."),
            list("--predict-j", "J", "The J of the predicted levels. Default: the lowest."),
            list("--marvel-labels", "NAME", "What the labels of a level in a MARVEL file are, such as state,v,j,other,parity."),
        ];
        parameters = new ParameterOptions(command, list);
    }

    public Option<string> File => texts[0];

    /// <summary>Sets the keys that were given. Terms may be several here, as in 4,6,8.</summary>
    public Block LayOver(Block block, ParseResult parsed)
    {
        foreach (Option option in texts.Concat<Option>(lists))
            block.WithOption(
                option.Name[2..].Replace('-', '_'),
                option is Option<string> one ? parsed.GetValue(one) : parsed.GetValue((Option<string[]>)option)
            );
        parameters.LayOver(block, parsed);
        return block[MeasuredLines.Key] is null ? block : block.WithOption("terms", (block["terms"]?.Value as string)?.Split(','));
    }
}
