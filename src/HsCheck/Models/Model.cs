using System.Numerics;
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
internal abstract class Model(ModelSource source)
{
    public ModelSource Source => source;

    public virtual IReadOnlyList<ModelProperty> Properties => [];

    /// <summary>What a check of <see cref="Properties"/> should say of those that are left out.</summary>
    public virtual IReadOnlyList<Warning> SkippedProperties => [];

    public virtual IReadOnlyList<Formula> Justice => [];

    public virtual IReadOnlyList<Compassion> Compassions => [];

    /// <summary>The form that it has without any conversion.</summary>
    public abstract Representation Native { get; }

    /// <summary>Runs work that opens the model. Diagrams serve one thread at a time, so this may wait.</summary>
    public virtual T Use<T>(Func<Budget> startBudget, Func<Budget, T> work) => work(startBudget());

    /// <summary>Null if there are too many to count cheaply.</summary>
    public abstract BigInteger? CountTransitions(Budget budget);

    protected static InputException DeadlockError(string state, BigInteger count, SourceLocation place) =>
        new(
            $"state {state} has no successor{(count > 1 ? $" (nor have {count - 1} more)" : "")}; add a transition, or pass --deadlocks loop to give each deadlock a self-loop, or --deadlocks keep",
            place
        );
}
