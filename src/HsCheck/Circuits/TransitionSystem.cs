using System.Numerics;

namespace HsCheck.Circuits;

/// <summary>The bits of one variable of a model: latches, or inputs that are chosen afresh at each step.</summary>
/// <param name="index">Its place among the words.</param>
/// <param name="bits">From the lowest up.</param>
/// <param name="isInput">Whether it is no part of a state.</param>
/// <param name="isValid">That its bits spell a value now.</param>
/// <param name="staysValid">That they do after a step.</param>
internal sealed class Word(int index, int[] bits, bool isInput, Signal isValid, Signal staysValid)
{
    public int Index => index;

    public int[] Bits => bits;

    public bool IsInput => isInput;

    public Signal IsValid => isValid;

    public Signal StaysValid => staysValid;

    /// <summary>That the value which a step gives it is valid: its next one, or for an input its present one.</summary>
    public Signal IsChosenValid => isInput ? isValid : staysValid;

    /// <summary>The slots that a step gives values to.</summary>
    public IEnumerable<int> ChosenSlots => bits.Select(bit => isInput ? Slots.Now(bit) : Slots.Next(bit));

    public Word In(Circuit copy) => new(index, bits, isInput, isValid.In(copy), staysValid.In(copy));

    /// <summary>That its bits spell a number, now or after a step.</summary>
    public Signal HasCode(BigInteger code, bool isNext) =>
        isValid.Circuit.All(
            bits.Select((bit, place) => isValid.Circuit.Slot(isNext ? Slots.Next(bit) : Slots.Now(bit), !(code >> place).IsEven))
        );
}

/// <summary>One thing that a model demands of its initial states or of its steps.</summary>
/// <param name="Conjuncts">The demand.</param>
/// <param name="Offset">Where the model's text makes it.</param>
internal sealed record Constraint(Signal[] Conjuncts, int Offset)
{
    /// <summary>
    /// The word that it assigns, if it is an assignment. Whatever valid values the other words have, some valid value of this
    /// one satisfies it, and assignments do not depend on each other in a circle.
    /// </summary>
    public Word? Assigns { get; init; }

    /// <summary>The same demand as a disjunction of moves, each a conjunction that keeps most latches unchanged.</summary>
    public Signal[][]? Moves { get; init; }

    /// <summary>Whether every state satisfies it, because the steps demand the same of their targets.</summary>
    public bool IsInvariant { get; init; }
}

/// <summary>
/// A model as gates, which every engine starts from. A state gives a valid value to each word of latches. Fairness conditions
/// and a formula's atoms are further signals of the same circuit.
/// </summary>
/// <param name="Circuit">The gates.</param>
/// <param name="Words">The variables, in the order of the model's text.</param>
/// <param name="Initial">What an initial state satisfies.</param>
/// <param name="Steps">What a step satisfies: a state in the present slots, inputs, and a state in the next slots.</param>
internal sealed record TransitionSystem(
    Circuit Circuit,
    IReadOnlyList<Word> Words,
    IReadOnlyList<Constraint> Initial,
    IReadOnlyList<Constraint> Steps
)
{
    // A copy for a cone keeps the words of the whole here.
    private readonly Dictionary<int, Word> _wordOfBit = Words
        .SelectMany(word => word.Bits.Select(bit => (Bit: bit, Word: word)))
        .ToDictionary(entry => entry.Bit, entry => entry.Word);

    /// <summary>The words that may choose who moves, the likeliest first, each with its number of values.</summary>
    public IReadOnlyList<(Word Word, int Values)> Selectors { get; init; } = [];

    /// <summary>
    /// The bits of a state, in the order of the words and from the highest down. Ties are broken in this order.
    /// </summary>
    public int[] Latches => BitsWhere(isInput: false);

    public int[] Inputs => BitsWhere(isInput: true);

    public IEnumerable<Signal> InitialConjuncts =>
        Words.Where(word => !word.IsInput).Select(word => word.IsValid).Concat(Initial.SelectMany(each => each.Conjuncts));

    public IEnumerable<Signal> StepConjuncts =>
        Steps.SelectMany(each => each.Conjuncts).Concat(Words.Select(word => word.IsChosenValid));

    /// <summary>The whole system in a <see cref="Circuit.Copy"/>.</summary>
    public TransitionSystem In(Circuit copy) => In(copy, [.. Words.Select(word => word.In(copy))]);

    /// <summary>The same with words that have been copied already.</summary>
    public TransitionSystem In(Circuit copy, Word[] words)
    {
        return new TransitionSystem(copy, words, [.. Initial.Select(Copied)], [.. Steps.Select(Copied)])
        {
            Selectors = [.. Selectors.Select(selector => (words[selector.Word.Index], selector.Values))],
        };

        Constraint Copied(Constraint each) =>
            each with
            {
                Conjuncts = Signal.In(copy, each.Conjuncts),
                Assigns = each.Assigns is { } word ? words[word.Index] : null,
                Moves = each.Moves?.Select(move => Signal.In(copy, move)).ToArray(),
            };
    }

    public Word WordOf(int slot) => _wordOfBit[Slots.VariableOf(slot)];

    private int[] BitsWhere(bool isInput) =>
        [.. Words.Where(word => word.IsInput == isInput).SelectMany(word => Enumerable.Reverse(word.Bits))];
}
