using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>An automaton in bits of its own that runs beside a system.</summary>
/// <param name="kernel">The diagrams' kernel.</param>
/// <param name="bits">The variables of its state.</param>
/// <param name="constraints">Its steps: conjuncts over its bits, the system's state and the guesses.</param>
/// <param name="guesses">Variables that stand for conditions on the system's step, which a state alone does not tell.</param>
internal sealed class SymbolicMonitor(
    Kernel kernel,
    int[] bits,
    IReadOnlyList<Bdd> constraints,
    IReadOnlyList<(int Variable, Bdd Condition)> guesses
)
{
    private readonly DiagramScope _home = kernel.Scope;

    public int[] Bits => bits;

    public SynchronousSteps Steps { get; } = SynchronousSteps.Of(kernel, constraints, bits, []);

    public Bdd Guesses { get; } = kernel.Cube(guesses.Select(guess => Slots.Now(guess.Variable)));

    /// <summary>That every guess is right.</summary>
    public Bdd Observations { get; } =
        kernel.All(guesses.Select(guess => kernel.Slot(Slots.Now(guess.Variable)).Iff(guess.Condition)));

    /// <summary>Where its bits may stay as they are, whichever step the system takes.</summary>
    public Bdd Resting => field ??= _home.Run(() => kernel.All(constraints.Select(WhereResting)));

    /// <summary>What the system's step must satisfy, given a minterm of its source and of the bits before and after.</summary>
    public Bdd ConditionOf(Bdd minterm) =>
        guesses.Count == 0
            ? kernel.True
            : kernel.AndExists(
                kernel.All(constraints.Select(constraint => kernel.Cofactor(constraint, minterm))),
                Observations,
                Guesses
            );

    private Bdd WhereResting(Bdd constraint) =>
        !kernel.Exists(!SynchronousSteps.Keeping(constraint, NextBitsOf(constraint)), Guesses);

    private int[] NextBitsOf(Bdd constraint) => [.. kernel.Support(constraint).Where(Slots.IsNext).Select(Slots.VariableOf)];
}
