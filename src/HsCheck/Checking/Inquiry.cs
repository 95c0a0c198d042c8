using HsCheck.Evidence.Doubts;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>The warnings of one kind; null if these engines cannot tell.</summary>
internal delegate IEnumerable<Warning>? Question(EngineSet engines);

/// <summary>
/// Puts the questions that warnings need to a model, so that no answer depends on the clock. Each gets counted steps. After a
/// race the winner's answer counts only if it is that there is nothing to say, which any engine would find. Every other comes
/// from a new twin of the model, first on gates and then on diagrams, and so is the same whoever has won.
/// </summary>
internal sealed class Inquiry(Model model, Property property, CheckOptions options, EngineSet winner, bool wasRaced)
{
    private readonly Budget _budget = winner.Problem.Budget;

    // Twins are all alike, so if opening one has taken all the steps, it would again.
    private readonly HashSet<Engine> _cannotOpen = [];

    private Tuning Tuning => _budget.Tuning;

    /// <summary>Null if the question stays open.</summary>
    /// <param name="question">The question.</param>
    /// <param name="steps">
    /// What a list or diagrams may spend on it. Without that it is a part of the check, within its limits.
    /// </param>
    public Warning[]? Ask(Question question, long? steps)
    {
        Warning[]? seen = OfWinner(question, steps);
        if (wasRaced)
            return seen is [] ? seen : OfTwin(question, Engine.Sat) ?? OfTwin(question, Engine.Symbolic);
        return winner is GateEngines ? seen ?? OfTwin(question, Engine.Symbolic) : seen;
    }

    private Warning[]? OfWinner(Question question, long? steps)
    {
        // The rival's answer may have to be found again, so it gets only a quick look.
        if (winner.Problem.Structure.Model is var owner && owner != model)
            return owner.Use(() => _budget, budget => Within(Tuning.WarningProofSteps / 4, budget, () => question(winner)));
        if (winner is GateEngines)
            steps = Tuning.WarningProofSteps;
        else if (wasRaced)
            steps ??= Pitfalls.Allowance(winner.Problem.Space);
        return steps is { } allowance ? Within(allowance, _budget, () => question(winner)) : question(winner)?.ToArray();
    }

    private Warning[]? OfTwin(Question question, Engine engine)
    {
        if (_cannotOpen.Contains(engine))
            return null;
        (Budget own, CheckOptions asked) = (_budget.Fork(), options with { Engine = engine, Depth = null });
        EngineSet? opened = null;
        Warning[]? answer = Within(engine == Engine.Sat ? Tuning.WarningProofSteps : Tuning.WarningDiagramSteps, own, () =>
        {
            CircuitModel twin = ((CircuitModel)model).Twin(own);
            var choice = new StructureChoice(twin, property, asked, own);
            return twin.Use(() => own, _ => question(opened = choice.ForCheck(allowsHorizons: false).Engines)?.ToArray());
        });
        if (opened is null)
            _cannotOpen.Add(engine);
        return answer;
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
