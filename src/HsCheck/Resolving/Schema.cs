using System.Numerics;
using HsCheck.Logic;

namespace HsCheck.Resolving;

/// <summary>A variable or a column, under the name that its source keeps it by.</summary>
/// <param name="Name">That name.</param>
/// <param name="Scale">The power of ten that makes its values whole, where the source computes only with whole numbers.</param>
/// <param name="HasDecimals">Whether its numbers are written with a point.</param>
/// <param name="IsText">Whether its type is text, so that whatever it is compared with is text too.</param>
internal sealed record Variable(string Name, BigInteger Scale, bool HasDecimals = false, bool IsText = false)
{
    /// <summary>Whether it is a column of dates. That is looked into only where a formula needs it.</summary>
    public bool HasDates { get; init; }
}

/// <summary>The names of a model or a recording, and their types: all that resolving a formula asks of its source.</summary>
internal abstract class Schema
{
    public const string NeedsSmv = "smv(…) is an expression of SMV, and this model is in another format";

    /// <summary>
    /// Whether each variable is either text or numbers, and those may be any exact numbers, as in a recording. A model's may mix
    /// the two, and it computes with 64-bit integers.
    /// </summary>
    public abstract bool IsTyped { get; }

    public abstract IEnumerable<string> Spellings { get; }

    /// <summary>Null if there is none of that name.</summary>
    public abstract Variable? Find(WrittenName written);

    public abstract bool HasLetter(WrittenName written);

    public abstract bool MayTake(Variable variable, Value value);

    /// <summary>Whether some of its values are text.</summary>
    public virtual bool HasText(Variable variable) => variable.IsText;

    public abstract IEnumerable<string> TextsOf(Variable variable);

    /// <summary>The values of the type that it is declared with, or the two ends of a range; null if it has no such type.</summary>
    public virtual Value[]? TypeOf(Variable variable) => null;

    /// <summary>Whether it is known to be without a value somewhere.</summary>
    public virtual bool MayLack(Variable variable) => false;

    /// <summary>The bits that it is declared with; null if it is a plain number.</summary>
    public abstract BitRange? BitsOf(Variable variable);

    /// <summary>The end of a sentence about a variable that lacks <see cref="Variable.HasDates"/>, with the cure.</summary>
    public virtual string WhyNoDates(Variable variable) => "is a variable of a model, and only a recording has dates";

    /// <summary>The constant that the source's language spells as this name; null if there is none.</summary>
    public abstract Operand? ConstantOf(Reference written);

    /// <summary>The warning for a comparison with a value that the variable never takes; null if it does, or may.</summary>
    public abstract Warning? OnValue(Variable variable, Value value);

    /// <summary>The error for a name that is no letter, or no variable.</summary>
    public abstract InputException Unknown(WrittenName written, bool asLetter, bool isComputed);

    /// <exception cref="InputException">A name in the expression of a measure is known to be no number.</exception>
    public virtual void RequireNumber(Reference name, MeasureKind measure) { }
}
