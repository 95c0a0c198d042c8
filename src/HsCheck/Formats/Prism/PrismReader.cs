using HsCheck.Collections;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Prism;

/// <summary>
/// Reads PRISM's explicit models: <c>.tra</c> with <c>.sta</c> and <c>.lab</c> beside it, or all three in one <c>.pexp</c>.
/// </summary>
internal sealed class PrismReader(LineReader lines, Budget budget)
{
    private BitSet? _labelledInitial;

    public ListedModel Read()
    {
        var transitions = new PrismTransitions(lines);
        transitions.Read();
        var model = new NumberedModel(lines.File, transitions.StateCount, budget);
        bool hasSections = false;
        while (lines.NextFilled())
        {
            // The section of transitions ended at a heading. Rewards are skipped.
            hasSections = true;
            string? heading = Heading(lines);
            if (heading == "States")
                PrismFacts.ReadVariables(lines, model);
            else if (heading == "Labels")
                _labelledInitial = PrismFacts.ReadLabels(lines, model);
            else if (heading == "Transitions")
                throw lines.Error(0, "a second section of transitions; a file holds one model");
        }

        if (Path.GetExtension(lines.File).Equals(".pexp", StringComparison.OrdinalIgnoreCase))
        {
            if (_labelledInitial is null)
            {
                throw lines.ErrorAtEnd(
                    "the '# Labels' section, which names the initial states, is missing: the file may be truncated"
                );
            }
        }
        else if (!hasSections)
        {
            model.ReadBeside(".sta", variables => PrismFacts.ReadVariables(variables, model));
            model.ReadBeside(".lab", labels => _labelledInitial = PrismFacts.ReadLabels(labels, model));
        }

        return model.Build(
            ModelFormat.Prism,
            transitions.List,
            Initial(BitSet.Of(model.StateCount, [.. transitions.Initial])),
            transitions.Weights
        );
    }

    /// <summary>Moves to the next line with data; false at the end, or before the heading of another section.</summary>
    public static bool NextInSection(LineReader lines)
    {
        while (lines.NextFilled())
        {
            if (new Fields(lines).Rest[0] != '#')
                return true;
            if (Heading(lines) is not null)
            {
                lines.Repeat();
                break;
            }
        }

        return false;
    }

    private static string? Heading(LineReader lines) =>
        lines.Trimmed().Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["#", "States" or "Labels" or "Observations"] and [_, var title] => title,
            ["#", "Transitions"] or ["#", "Transitions", ['(', ..]] => "Transitions",
            ["#", "Reward", _] or ["#", "State" or "Transition", "rewards"] => "Rewards",
            _ => null,
        };

    private BitSet Initial(BitSet dashed)
    {
        if (_labelledInitial is not { } labelled)
        {
            if (dashed.IsEmpty)
                dashed.Add(0);
            return dashed;
        }

        if (labelled.IsEmpty && dashed.IsEmpty)
            throw new InputException($"'{lines.File}' has no initial state: its labels give no state the label 'init'");
        if (!labelled.IsEmpty && !dashed.IsEmpty && !labelled.Equals(dashed))
            throw new InputException($"the '-' lines of '{lines.File}' and its label 'init' name different initial states");
        return labelled | dashed;
    }
}
