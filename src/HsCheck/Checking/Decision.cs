using HsCheck.Engines;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>A property's outcome on a model, and the engines that found it.</summary>
internal sealed record Decision(EngineSet Engines, Outcome Outcome)
{
    /// <summary>Whether the clock may have had a say in which engines those are.</summary>
    public bool WasRaced { get; private init; }

    /// <summary>
    /// Follows the plan. The engines that it starts with are shown before they decide, unless a race is on by then.
    /// </summary>
    public static Decision Of(Model model, Property property, CheckOptions options, Budget budget, Action<EngineSet>? show = null)
    {
        var choice = new StructureChoice(model, property, options, budget);
        if (!choice.Plan.Races || model is not CircuitModel gates)
            return Alone(() => true);
        (Tuning tuning, bool takesTurns) = (budget.Tuning, options.TakesTurns || Environment.ProcessorCount == 1);
        using Race race = gates.FavoursSat
            ? new Race(budget, takesTurns, Math.Min(tuning.HeadStart, tuning.SmallModel), tuning.SideShareOfFavourite)
            : new Race(budget, takesTurns, tuning.HeadStart, tuning.SideShare);
        Decision first = race.Run(() => Alone(() => !gates.WasRaced), own => BySat(gates.Rival(own), property, options, own));
        gates.FavoursSat |= first.Engines is GateEngines;
        return first with { WasRaced = gates.WasRaced };

        Decision Alone(Func<bool> isShown)
        {
            budget.Poll();
            (EngineSet engines, Outcome? outcome) = choice.ForCheck();
            if (isShown())
                show?.Invoke(engines);
            budget.EnterPhase($"deciding with the {engines.Problem.Engine.Spelling()} engine");
            return new Decision(engines, outcome ?? engines.Decide(property));
        }
    }

    /// <summary>The rival's work. It withdraws where the diagrams must say whether the formula is in error.</summary>
    private static Func<Decision?> BySat(CircuitModel twin, Property property, CheckOptions options, Budget budget) => () =>
    {
        try
        {
            EngineSet engines = new StructureChoice(twin, property, options, budget).ForSat();
            IEnumerable<Formula> parts =
            [
                property.Formula,
                .. engines.ConditionsOf(Language.Ltl).Justice,
                .. twin.CompassionSides,
            ];
            bool isDefined = parts
                .SelectMany(Resolution.AtomsIn)
                .All(atom => engines.Problem.Expressions.Atoms.TruthOf(atom).Undefined is null);
            return isDefined ? new Decision(engines, engines.Decide(property)) : null;
        }
        catch (InputException)
        {
            return null;
        }
    };
}
