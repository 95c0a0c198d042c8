using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// How a property is to be decided, as far as that is known without a search. No other place chooses an engine.
/// </summary>
/// <param name="Engine">The engine that starts on it.</param>
internal sealed record Plan(Engine Engine)
{
    /// <summary>Whether the SAT engine joins in if the diagrams take long.</summary>
    public bool Races { get; private init; }

    /// <summary>Whether the variables that the property does not depend on may be left out.</summary>
    public bool TakesCone { get; private init; }

    /// <summary>Whether a failure is looked for near the start, before all states are found.</summary>
    public bool TriesHorizons { get; private init; }

    /// <summary>The engine that takes over if the diagrams show that the states are few enough to list.</summary>
    public Engine? IfListed { get; private init; }

    /// <exception cref="InputException">The options ask for an engine that does not take the property, or its source.</exception>
    public static Plan For(Subject subject, Property property, CheckOptions options)
    {
        if (subject is not Model model)
            return ForRecording(options);
        if (options is { Depth: not null, Engine: not (Engine.Auto or Engine.Sat) })
            throw new InputException($"--depth is for the sat engine, and not for {options.Engine.Spelling()}");
        Engine asked = options.Depth is null ? options.Engine : Engine.Sat;
        Engine engine = OnListedStates(property, asked);
        if (model.Native == Representation.Listed)
            return new Plan(engine);
        if (engine == Engine.Sat && property.HasSofarThatLooksOut)
        {
            throw property.Formula.Origin.Error(
                "on a program or a circuit, the sat engine takes sofar only of a formula that stays inside its track"
            );
        }

        // Runs may depend on inputs, which a list of states lacks.
        bool isLinear = property.Time == Time.Linear;
        if (
            asked is not (Engine.Auto or Engine.Symbolic)
            && engine != Engine.Runs
            && !isLinear
            && (engine == Engine.Sat || !property.HeedsFairness)
        )
        {
            return new Plan(engine) { TakesCone = engine == Engine.Sat };
        }

        // Whether a comparison of measures can be decided depends on the values in all states. Linear time looks along a whole run.
        bool needsAllStates =
            (isLinear && !(property is { Language: Language.Hs, LooksOnlyInside: true }))
            || property.Formula.Nodes(intoAtoms: true).Any(node => node is MeasureComparison);
        return new Plan(Engine.Symbolic)
        {
            Races =
                asked == Engine.Auto
                && options.Deadlocks != DeadlockPolicy.Error
                && SuitsGates(property)
                && (property.Language != Language.Ctl || property.IsCtlInvariant),
            TakesCone = !property.LooksIntoBranchingPast,
            TriesHorizons = property.Language != Language.Invariant && !needsAllStates && property.FailsFinitely,
            IfListed =
                asked == Engine.Auto && property.Language == Language.Hs && !isLinear && !property.HeedsFairness
                    ? property.Fragment.Engine
                    : null,
        };
    }

    /// <inheritdoc cref="For"/>
    public static Plan ForRecording(CheckOptions options) =>
        options.Engine is not (Engine.Auto or Engine.Recording)
            ? throw new InputException($"the {options.Engine.Spelling()} engine takes no recording; leave out --engine")
        : options.Depth is not null ? throw new InputException("--depth is for the sat engine, which takes no recording")
        : new Plan(Engine.Recording);

    /// <summary>
    /// The engine that finds the shortest and the longest track. Without a choice, it depends on the number of states.
    /// </summary>
    /// <inheritdoc cref="For"/>
    public static Engine ForMeasuring(Model model, Engine asked, Budget budget) =>
        asked switch
        {
            Engine.Auto => model is CircuitModel gates && !gates.IsCheapToList(budget) ? Engine.Symbolic : Engine.Representative,
            Engine.Representative or Engine.Symbolic => asked,
            _ => throw new InputException(
                $"the {asked.Spelling()} engine cannot measure; the representative and the symbolic engine can"
            ),
        };

    /// <summary>The engine that was asked for, or that of the property's fragment.</summary>
    /// <inheritdoc cref="For"/>
    public static Engine OnListedStates(Property property, Engine asked)
    {
        Fragment fragment = property.Fragment;
        if (Obstacle(asked, property) is { } obstacle)
        {
            throw property.Formula.Origin.Error(
                $"the {asked.Spelling()} engine {obstacle}; this formula's fragment is {fragment.Name}, for --engine {fragment.Engine.Spelling()}"
            );
        }

        bool isOwn = asked == Engine.Auto || (fragment.Engine == Engine.Runs && asked is not (Engine.Symbolic or Engine.Sat));
        return isOwn ? fragment.Engine : asked;
    }

    /// <summary>Whether the SAT engine takes it on a program or a circuit.</summary>
    public static bool SuitsGates(Property property) => Obstacle(Engine.Sat, property) is null && !property.HasSofarThatLooksOut;

    /// <summary>Why an engine does not take a property; null if it does.</summary>
    public static string? Obstacle(Engine engine, Property property) =>
        engine switch
        {
            Engine.Auto or Engine.Representative or Engine.Symbolic => null,
            Engine.Recording => "takes only recordings",
            _ when property.Language == Language.Sentence => engine == Engine.Sat ? null : "takes no sentence",
            Engine.Sat when property.Time != Time.Branching => "takes only branching time",
            Engine.Sat => (property.Language == Language.Ltl ? property.InLtl is not null : property.IsSafety)
                ? null
                : "takes only LTL and safety checks: invariants, CTL such as AG (p -> AX q), and HS with B, E, D, chop and always under leading [A]",
            _ when property.Language == Language.Invariant => null,
            Engine.Runs => property.Language == Language.Hs ? "takes only CTL and LTL" : null,
            _ when property.Language != Language.Hs => "takes only HS",
            _ when property.Time != Time.Branching => "takes only branching time",
            _ when property.Formula.Shape.HasExtendedAtom =>
                "does not take len, count, match, first, last or a chop, or any other measure",
            Engine.Descriptor when !property.Formula.Shape.IsUniversal =>
                $"takes only {Fragment.Universal.Name}: the boxes [A], [~A], [B] and [E], joined by 'and'",
            Engine.Recursive when (property.Formula.Shape.Relations & RelationSet.Parts) != 0 =>
                $"takes only {Fragment.NoParts.Name}, which has no B and no E",
            _ => null,
        };

    /// <summary>Such as <c>symbolic, on the cone, sat if that takes long</c>.</summary>
    public override string ToString()
    {
        string?[] steps =
        [
            Engine.Spelling(),
            TakesCone ? "on the cone" : null,
            TriesHorizons ? "near the start first" : null,
            IfListed is { } listed ? $"{listed.Spelling()} if the states are few" : null,
            Races ? "beside sat if that takes long" : null,
        ];
        return string.Join(", ", steps.OfType<string>());
    }
}
