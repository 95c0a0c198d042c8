using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Models;

/// <summary>A model's Kripke structure as one check sees it: in one representation, and under one policy for deadlocks.</summary>
/// <param name="Model">The model.</param>
/// <param name="Space">The states and the steps.</param>
/// <param name="Vocabulary">The names, and what they stand for.</param>
/// <param name="Policy">Unless it is to refuse them, deadlocks have the letter <c>deadlock</c>.</param>
/// <param name="FindDeadlocks">The states that have no successor in the file.</param>
internal sealed record Structure(
    Model Model,
    StateSpace Space,
    Vocabulary Vocabulary,
    DeadlockPolicy Policy,
    Func<StateSet> FindDeadlocks
)
{
    public const string DeadlockLetter = "deadlock";

    private static readonly Fact DeadlockFact = new(DeadlockLetter);

    /// <summary>Turns a set of the vocabulary into one of the space.</summary>
    public Func<StateSet, StateSet> Translate { get; init; } = set => set;

    /// <summary>
    /// The diagrams from which this structure was listed, if it was, and how their sets are. State expressions are worked out
    /// there.
    /// </summary>
    public (Structure Diagrams, Func<StateSet, StateSet> List)? Origin { get; init; }

    /// <summary>Where state expressions are worked out, and steps get their inputs. Both number the states alike.</summary>
    public Structure Home => Origin?.Diagrams ?? this;

    public ModelSource Source => Model.Source;

    public StateSet Deadlocks => field ??= FindDeadlocks();

    public bool HasDeadEnds => Policy == DeadlockPolicy.Keep && !Deadlocks.IsEmpty;

    public IEnumerable<string> Letters => MarksDeadlocks ? Vocabulary.Letters.Union([DeadlockLetter]) : Vocabulary.Letters;

    private bool MarksDeadlocks => Policy != DeadlockPolicy.Error;

    // In an imported model the letter 'deadlock' may come from a Boolean variable, and then must not mix with ours.
    private bool HidesDeadlockVariable =>
        MarksDeadlocks
        && Source.Format != ModelFormat.Kripke
        && Vocabulary.FindVariable(DeadlockLetter) is not null
        && !Source.ClashingNames.Contains(DeadlockLetter)
        && !Deadlocks.IsEmpty;

    /// <summary>Whether the name is a Boolean variable's, and as a letter means something else.</summary>
    public bool Clashes(string letter) =>
        Source.ClashingNames.Contains(letter) || (letter == DeadlockLetter && HidesDeadlockVariable);

    /// <summary>Where a letter holds; null for an unknown one.</summary>
    public Truth? Where(string letter)
    {
        Truth? own = Vocabulary.Where(letter)?.Map(Translate);
        if (!MarksDeadlocks || letter != DeadlockLetter)
            return own;
        return own is { } labelled && !HidesDeadlockVariable
            ? labelled with
            {
                Holds = labelled.Holds | Deadlocks,
            }
            : new Truth(Deadlocks);
    }

    public StateFacts FactsOf(int state)
    {
        StateFacts facts = Vocabulary.FactsOf(state);
        if (HidesDeadlockVariable)
        {
            Func<Func<string, bool>, IReadOnlyList<Fact>>? defined = facts.Defined;
            facts = new StateFacts(
                [.. facts.Own.Where(fact => fact != DeadlockFact)],
                defined is null ? null : wanted => [.. defined(wanted).Where(fact => fact != DeadlockFact)]
            );
        }

        return MarksDeadlocks && IsDeadlock(state) && !facts.Own.Contains(DeadlockFact)
            ? facts with
            {
                Own = [.. facts.Own, DeadlockFact],
            }
            : facts;
    }

    /// <summary>A state for a message: by its name, or by its values if that says nothing.</summary>
    public string Describe(int state)
    {
        if (!Source.HasOpaqueNames)
            return Names.Cite(Vocabulary.NameOf(state));
        IEnumerable<string> values =
            from fact in Vocabulary.FactsOf(state).Own
            where fact.Value is not null
            select $"{fact.Name} = {fact.Value}";
        return $"({Names.Cut(string.Join(", ", values), 300)})";
    }

    // A bug may be found long before the reachable states are.
    private bool IsDeadlock(int state) =>
        Space.IsExplored ? Deadlocks.Contains(state) : Space.Step(Space.Only(state), Direction.Forward).IsEmpty;
}
