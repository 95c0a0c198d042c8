using HsCheck.Circuits;
using HsCheck.Logic;

namespace HsCheck.Models.Systems;

/// <summary>The names of a model of gates, whose variables are numbers made of signals.</summary>
internal abstract class CircuitVocabulary : Vocabulary
{
    /// <summary>A variable's bits. Text and truth values have numbers too.</summary>
    public abstract BitVector NumberOf(string variable);

    public sealed override Truth Where(ValueTest test) => Where(test, _ => null);

    /// <summary>The same where some references have their variable's type, but other bits.</summary>
    public abstract Truth Where(ValueTest test, Func<Reference, BitVector?> otherBits);
}
