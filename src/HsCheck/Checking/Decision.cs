using HsCheck.Engines;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// A formula's outcome, and the engines that found it. Where diagrams and the SAT engine could both, <c>auto</c> lets them race.
/// </summary>
internal sealed record Decision(Dispatcher Engines, Outcome Outcome)
{
    // The steps of bounded search for each of the diagrams', which share a thread.
    private const double SideShareOfFavourite = 16;
    private const double SideShare = 0.125;

    /// <summary>Decides a formula. Before an outcome counts, the engines that it comes from are shown.</summary>
    public static Decision Of(Model model, Formula formula, CheckOptions options, Budget budget, Action<Dispatcher> show)
    {
        if (model is not CircuitModel gates || !MayRace(formula, options))
            return Alone();
        bool takesTurns = options.TakesTurns || Environment.ProcessorCount == 1;
        long headStart = gates.FavoursSat ? Math.Min(budget.Tuning.HeadStart, budget.Tuning.SmallModel) : budget.Tuning.HeadStart;
        using var race = new Race(budget, takesTurns, headStart, gates.FavoursSat ? SideShareOfFavourite : SideShare);
        Decision first = race.Run(Alone, own => BySat(model, formula, options, own));
        if (first.Engines.IsOnGates)
        {
            gates.FavoursSat = true;
            show(first.Engines);
        }

        return first;

        Decision Alone()
        {
            (Dispatcher engines, Outcome outcome) = new StructureChoice(model, formula, options, budget).ForCheck();
            show(engines);
            budget.EnterPhase($"deciding with the {engines.Problem.Engine.Spelling()} engine");
            return new Decision(engines, outcome is Outcome.Unknown ? engines.Decide(formula, formula.Language) : outcome);
        }
    }

    private static bool MayRace(Formula formula, CheckOptions options) =>
        options is { Engine: Engine.Auto, Depth: null, Deadlocks: not DeadlockPolicy.Error }
        && Fragment.Obstacle(Engine.Sat, formula, options.Time) is null
        && !Safety.HasSofarThatLooksOut(formula);

    /// <summary>
    /// Null where the diagrams must say whether the formula is in error. Their kernel is in use, and errors need it.
    /// </summary>
    private static Decision? BySat(Model model, Formula formula, CheckOptions options, Budget budget)
    {
        try
        {
            Dispatcher engines = new StructureChoice(model, formula, options, budget).ForSat();
            IEnumerable<Formula> parts =
            [
                formula,
                .. engines.LtlFairness.Justice,
                .. model.Compassions.SelectMany(pair => new[] { pair.If, pair.Then }),
            ];
            bool isDefined = parts
                .SelectMany(StateAtoms.In)
                .All(atom => engines.Problem.Expressions.Atoms.TruthOf(atom).Undefined is null);
            return isDefined ? new Decision(engines, engines.Decide(formula, formula.Language)) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
