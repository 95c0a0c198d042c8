using HsCheck.Circuits;
using HsCheck.Input;

namespace HsCheck.Models;

/// <summary>A model's Kripke structure as one check sees it: in one representation, and under one policy for deadlocks.</summary>
/// <param name="Model">The model.</param>
/// <param name="Vocabulary">The names, and what they stand for.</param>
/// <param name="Interpretation">What the model says of single states and steps.</param>
/// <param name="Numbering">The valuations behind the numbers of the space.</param>
/// <param name="Policy">Unless it is to refuse them, deadlocks have the letter <c>deadlock</c>.</param>
internal abstract record Structure(
    Model Model,
    Vocabulary Vocabulary,
    Interpretation Interpretation,
    Numbering Numbering,
    DeadlockPolicy Policy
)
{
    public const string DeadlockLetter = "deadlock";

    private static readonly Fact DeadlockFact = new(DeadlockLetter);

    /// <summary>The states and the steps.</summary>
    public abstract StateSets Space { get; }

    /// <summary>The model's states that have no successor in the file. Finding them may take the whole search.</summary>
    public abstract StateSet Deadlocks { get; }

    /// <summary>A set that agrees with <see cref="Deadlocks"/> on the model's states, and may need no search.</summary>
    public virtual StateSet WithoutSuccessor => Deadlocks;

    /// <summary>False only if it is known without a search that there are no <see cref="Deadlocks"/>.</summary>
    public virtual bool MayHaveDeadlocks => true;

    /// <summary>Whether the space has only the states near the start, so that what it lacks may still be so.</summary>
    public virtual bool IsPartial => false;

    /// <summary>Whether the space counts the model's own states, and knows all their successors.</summary>
    public virtual bool IsCounted => !Numbering.IsCut && Model.Remembered.Count == 0;

    /// <summary>Turns a set of the vocabulary into one of the space.</summary>
    public Func<StateSet, StateSet> Translate { get; init; } = set => set;

    public ModelSource Source => Model.Source;

    public bool HasDeadEnds => Policy == DeadlockPolicy.Keep && !Deadlocks.IsEmpty;

    public IEnumerable<string> Letters => MarksDeadlocks ? Vocabulary.Letters.Union([DeadlockLetter]) : Vocabulary.Letters;

    /// <summary>The letters that are about a state, and not about a step.</summary>
    public IEnumerable<string> StateLetters =>
        Vocabulary
            .Letters.Except(Model.Remembered.Keys)
            .Where(letter => Vocabulary.FindVariable(letter) is null && Vocabulary.WhyOnSteps(letter) is null);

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
            ? new Truth(labelled.Holds | WithoutSuccessor, labelled.Undefined)
            : new Truth(WithoutSuccessor);
    }

    public string NameOf(int state) => Interpretation.NameOf(Numbering.ValuationOf(state));

    public StateFacts FactsOf(int state)
    {
        StateFacts facts = Interpretation.FactsOf(Numbering.ValuationOf(state));
        if (HidesDeadlockVariable)
        {
            Func<Func<string, bool>, IReadOnlyList<Fact>>? defined = facts.Defined;
            facts = facts with
            {
                Own = [.. facts.Own.Where(fact => fact != DeadlockFact)],
                Defined = defined is null ? null : wanted => [.. defined(wanted).Where(fact => fact != DeadlockFact)],
            };
        }

        bool lacksLetter = MarksDeadlocks && IsDeadlock(state) && !facts.Own.Contains(DeadlockFact);
        return lacksLetter ? facts with { Own = [.. facts.Own, DeadlockFact] } : facts;
    }

    /// <summary>A path from an initial state of the whole model to one that looks like this reachable state.</summary>
    public Trace WayTo(int state) => Numbering.TraceOf(Walk.Along(Space, Space.WayTo(Space.Only(state))!));

    /// <summary>A state of the structure for a message: by its name, or by its values if that says nothing.</summary>
    public string Describe(int state)
    {
        if (!Source.HasOpaqueNames)
            return Names.Cite(NameOf(state));
        Valuation whole = Numbering.IsCut ? WayTo(state).States[^1] : Numbering.ValuationOf(state);
        IEnumerable<string> values =
            from fact in Interpretation.FactsOf(whole).Own
            where fact.Value is not null
            select $"{fact.Name} = {fact.Value}";
        return $"({Names.Cut(string.Join(", ", values), 300)})";
    }

    protected virtual bool IsDeadlock(int state) => Deadlocks.Contains(state);
}
