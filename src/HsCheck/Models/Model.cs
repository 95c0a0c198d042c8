using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Models;

internal enum Representation
{
    Listed,
    Diagrams,
}

/// <summary>
/// <c>COMPASSION</c>: a fair run on which the first holds infinitely often also has the second infinitely often.
/// </summary>
internal sealed record Compassion(Formula If, Formula Then);

/// <summary>A model as it was read. To its users it is immutable, and several threads may check it.</summary>
internal abstract class Model(ModelSource source) : Subject(source)
{
    /// <summary>What a check has found out about the dead ends under a policy. Every later check says the same.</summary>
    public ConcurrentDictionary<DeadlockPolicy, Warning[]> DeadlockWarnings { get; } = [];

    /// <summary>
    /// In a model that was made for <c>prev</c>: the names that it has beyond its file's, each with those that it remembers.
    /// Several of its states then stand for one of the file.
    /// </summary>
    public IReadOnlyDictionary<string, string[]> Remembered { get; init; } = ReadOnlyDictionary<string, string[]>.Empty;

    /// <summary>The last few such models that were made of this one, by what they remember. It is locked while it is used.</summary>
    public OrderedDictionary<string, (Model Model, Warning[] Warnings)> Remembering { get; } = [];

    public virtual IReadOnlyList<Formula> Justice => [];

    public virtual IReadOnlyList<Compassion> Compassions => [];

    public IEnumerable<Formula> CompassionSides => Compassions.SelectMany(pair => new[] { pair.If, pair.Then });

    /// <summary>The form that it has without any conversion.</summary>
    public abstract Representation Native { get; }

    /// <summary>Reads the parts of a formula that are in the model's own language, so that they are names from then on.</summary>
    /// <exception cref="InputException">One is wrong.</exception>
    public virtual void ReadExpressions(Formula formula, Budget budget) { }

    /// <summary>Its names, for resolving a formula. That costs no search.</summary>
    public abstract Vocabulary Vocabulary(Budget budget);

    /// <summary>Null if there are too many to count cheaply.</summary>
    public abstract BigInteger? CountTransitions(Budget budget);

    public abstract IWalker Walker(Random random, Budget budget);

    /// <summary>A structure that gives names their values in single states. It may lack the steps, and costs no search.</summary>
    public abstract Structure OpenStates(Budget budget);

    /// <summary>
    /// A minimal set of the file's lines that allow no step from a dead end. Empty if the file lists its steps.
    /// </summary>
    public virtual int[] LinesThatBlock(Valuation deadEnd, Budget budget) => [];

    protected static InputException DeadlockError(string state, BigInteger count, SourceLocation place) =>
        new(
            $"state {state} has no successor{(count > 1 ? $" (nor have {count - 1} more)" : "")}; add a transition, or pass --deadlocks loop to give each deadlock a self-loop, or --deadlocks keep",
            place
        );
}
