using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sentences;
using HsCheck.Signatures;

namespace HsCheck.Checking;

/// <summary>Finds out whether a pass says nothing about its source, because the formula holds where anything can happen.</summary>
/// <param name="Schema">The source's names.</param>
/// <param name="Options">The check's options.</param>
internal sealed record CannotFail(Schema Schema, CheckOptions Options)
{
    /// <summary>Whether its one run stops.</summary>
    public bool IsRecording { get; init; }

    /// <summary>Whether its states may last any time.</summary>
    public bool HasOwnTimes { get; init; }

    public bool MayHaveDeadEnds { get; init; }

    /// <summary>The warning, if so many steps show it.</summary>
    public Warning? Find(Formula formula, long steps)
    {
        bool isAsked =
            !formula.HasCtl
            && formula.Language switch
            {
                Language.Sentence => true,
                Language.Hs => Safety.LooksOnlyInside(formula),
                Language.Ltl => formula.FirstOver(~RelationSet.Parts) is null,
                _ => false,
            };
        (Budget budget, bool holds) = (Options.NewBudget(), false);
        try
        {
            if (isAsked)
                budget.AttemptUntimed(steps, () => holds = HoldsAnywhere(formula, budget));
        }
        catch (Exception fault) when (fault is InputException || budget.AsLimit(fault) is not null)
        {
            // A formula that is undefined for some values, or past a limit, is not known to hold.
        }

        return holds
            ? new Warning(
                WarningCodes.CannotFail,
                $"no run at all could break {Names.Cite(Names.Cut(formula.Brief, 80))}, so its pass says nothing about this {(IsRecording ? "recording" : "model")}; 'hscheck explain' shows what a check allows"
            )
            : null;
    }

    private bool HoldsAnywhere(Formula written, Budget budget)
    {
        budget.Spend(64 * Math.Min(written.PrintedNodes, int.MaxValue));
        if (IsRecording && written.Language == Language.Ltl)
            written = Strengthening.OnFiniteRuns(written, new Letter(written.Origin, "\"row\""));
        var signature = new LooseSignature(written, Schema);
        Formula formula = signature.Coded(Strengthening.Of(written, sums => !signature.CanMeasure(sums), HasOwnTimes));
        bool mayStop =
            MayHaveDeadEnds
            || (
                IsRecording
                && formula
                    .Nodes(intoAtoms: false)
                    .Any(node =>
                        node is MomentSentence { Timing: Timing.Eventually } or StretchSentence { Kind: StretchKind.Overall }
                    )
            );
        CheckOptions options = Options with { ChosenTime = Time.Branching };
        return BareCheck.Holds(FreeModels.Of(signature.NamesIn(formula), budget), formula, options, budget, mayStop);
    }
}
