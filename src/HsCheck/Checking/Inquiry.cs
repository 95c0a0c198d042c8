using HsCheck.Evidence.Doubts;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// Puts the questions that warnings need to a model, so that no answer depends on the clock. Each gets counted steps. After a
/// race the winner's answer counts only if it is that there is nothing to say, which any engine would find. Every other comes
/// from a new twin of the model, first on gates and then on diagrams, and so is the same whoever has won.
/// </summary>
internal sealed class Inquiry(Model model, Property property, CheckOptions options, EngineSet winner, bool wasRaced)
{
    private readonly Budget _budget = winner.Problem.Budget;

    /// <summary>Null if the question stays open.</summary>
    /// <param name="question">Gives null if these engines cannot tell.</param>
    /// <param name="steps">What a list or diagrams may spend on it. Without that, it is a part of the check, and within its limits.</param>
    public Warning[]? Ask(Func<EngineSet, IEnumerable<Warning>?> question, long? steps)
    {
        (Tuning tuning, bool isOnGates) = (_budget.Tuning, winner is GateEngines);
        Model owner = winner.Problem.Structure.Model;
        Warning[]? seen =
            owner != model ? owner.Use(() => _budget, budget => Within(tuning.WarningProofSteps / 4, budget, () => question(winner)))
            : (isOnGates ? tuning.WarningProofSteps : wasRaced ? steps ?? Pitfalls.Allowance(winner.Problem.Space) : steps) is { } allowance ? Within(allowance, _budget, () => question(winner))
            : question(winner)?.ToArray();
        if (seen is [] || (!wasRaced && (seen is not null || !isOnGates)))
            return seen;
        return (wasRaced ? OnTwin(Engine.Sat, tuning.WarningProofSteps) : null) ?? OnTwin(Engine.Symbolic, tuning.WarningDiagramSteps);

        Warning[]? OnTwin(Engine engine, long allowance)
        {
            (Budget own, CheckOptions asked) = (_budget.Fork(), options with { Engine = engine, Depth = null });
            return Within(allowance, own, () => ((CircuitModel)model).Twin(own) is var twin
                ? twin.Use(() => own, _ => question(new StructureChoice(twin, property, asked, own).ForCheck(allowsHorizons: false).Engines)?.ToArray())
                : null
            );
        }
    }

    /// <summary>Nobody asked for a warning, so reaching a limit on the way to one is no news.</summary>
    private static Warning[]? Within(long steps, Budget budget, Func<IEnumerable<Warning>?> answer)
    {
        Warning[]? found = null;
        try
        {
            budget.AttemptUntimed(steps, () => found = answer()?.ToArray());
        }
        catch (Exception fault) when (budget.AsLimit(fault) is not null) { }

        return found;
    }
}
