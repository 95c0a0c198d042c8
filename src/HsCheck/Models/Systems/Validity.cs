using HsCheck.Circuits;
using HsCheck.Diagrams;

namespace HsCheck.Models.Systems;

/// <summary>Tells the bits that spell values from those that are only left over in a word.</summary>
internal sealed class Validity(TransitionSystem system, Kernel kernel)
{
    private readonly Dictionary<Signal, Bdd> _diagrams = [];

    /// <summary>The words that a function depends on, each as it is now or next, in their order.</summary>
    public (Word Word, bool IsNext)[] WordsOf(Bdd function) =>
        [
            .. kernel
                .Support(function)
                .Select(slot => (Word: system.WordOf(slot), Slots.IsNext(slot)))
                .Distinct()
                .OrderBy(entry => entry.Word.Index),
        ];

    public Bdd Of(Word word, bool isNext)
    {
        Signal signal = isNext ? word.StaysValid : word.IsValid;
        return _diagrams.GetValueOrDefault(signal) ?? (_diagrams[signal] = kernel.Lasting.Run(() => kernel.DiagramOf(signal)));
    }

    /// <summary>Whether a function is true for some values of its words.</summary>
    public bool IsPossible(Bdd function) => !function.IsFalse && kernel.Overlap(function, Of(function));

    /// <summary>The function, where all of its words have values.</summary>
    public Bdd WhereValid(Bdd function) => function & Of(function);

    private Bdd Of(Bdd function) => kernel.All(WordsOf(function).Select(entry => Of(entry.Word, entry.IsNext)));
}
