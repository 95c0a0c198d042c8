using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Specs;

/// <summary>Checks the properties that a model's file states.</summary>
internal static class OwnProperties
{
    /// <summary>An outcome for each property, or one with the fault if there is none to check.</summary>
    public static CheckOutcome[] Check(PlannedCheck entry, Func<Subject> load)
    {
        Subject model;
        try
        {
            model = load();
            if (model.Properties.Count == 0 && entry.Only is null)
            {
                throw new InputException(
                    NothingToCheck(model),
                    model.Source.Format == ModelFormat.Smv ? new SourceLocation(model.Source.File, 1, 1, null) : null
                );
            }
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return [new CheckOutcome(entry, null, entry.Options.NewBudget().AsLimit(fault) ?? fault)];
        }

        CheckOutcome[] outcomes =
        [
            .. from property in model.Properties
            let check = Planned(entry, property)
            where entry.Only?.Offer(check.Name, check.Title) != false
            select Check(check, model),
        ];
        int first = Array.FindIndex(outcomes, outcome => outcome.Result is not null);
        if (first >= 0 && outcomes[first].Result is { } result)
        {
            outcomes[first] = outcomes[first] with
            {
                Result = result with { Warnings = [.. result.Warnings, .. model.Source.OnOwnProperties] },
            };
        }
        return outcomes;
    }

    private static string NothingToCheck(Subject model)
    {
        if (model.Source.Format == ModelFormat.Aiger)
            return $"the circuit {Names.Cite(model.Source.File)} has no bad state, output or justice property to check; give a formula after it";
        if (model.Source.Design is { Top: var top })
            return $"the module {Names.Cite(top)} has no assert or cover to check; give a formula or a .hsl file after it";
        if (model.Source.Format != ModelFormat.Smv)
            return $"expected a formula or a .hsl file after the model {Names.Cite(model.Source.File)}";
        string skipped = model.Source.OnOwnProperties.Count > 0 ? " but COMPUTE, which hscheck skips" : "";
        return $"this model has no property to check{skipped}; add an INVARSPEC, CTLSPEC or LTLSPEC, or give a formula after it";
    }

    private static PlannedCheck Planned(PlannedCheck entry, ModelProperty property) =>
        entry with
        {
            Name = property.Name,
            StandsForProperties = false,
            Property = property,
            ExpectsViolation = property.IsCover,
            Formula = property.Formula,
            Unparsed = property.Name,
            Location = property.Location,
        };

    private static CheckOutcome Check(PlannedCheck check, Subject model)
    {
        if (check.Formula is not null)
            return CheckOutcome.Of(check, () => model, (_, formula) => FormulaCheck.Check(model, formula, check.Options))[0];
        var unread = new LimitReachedException("hscheck does not read PSL; state the property as an LTLSPEC or a CTLSPEC");
        return new CheckOutcome(
            check,
            new CheckResult
            {
                Verdict = Verdict.Unknown,
                Fragment = "PSL",
                Limit = unread,
            }
        );
    }
}
