using HsCheck.Logic;

namespace HsCheck.Formats.Smv.Syntax;

internal enum Form
{
    Name,

    /// <summary>A part and the name after its dot.</summary>
    Field,

    /// <summary>A part and its subscript.</summary>
    Index,
    Number,
    Word,
    Truth,

    /// <summary>
    /// An operator by its sign, with <c>?</c> for the conditional, <c>..</c> for a range and <c>[:]</c> for a selection of
    /// bits.
    /// </summary>
    Operator,

    /// <summary>A built-in function, or <c>next</c>.</summary>
    Call,
    Set,

    /// <summary>Conditions and values by turns.</summary>
    Case,
    Array,

    /// <summary>An operator of CTL or LTL, by its letters: <c>AG</c>, <c>EU</c>, <c>S</c>.</summary>
    Temporal,
}

/// <summary>An SMV expression as it was written.</summary>
/// <param name="form">Its kind.</param>
/// <param name="text">Its name, digits or operator.</param>
/// <param name="at">Where an error about it points.</param>
/// <param name="extent">Its text, without parentheses around it.</param>
/// <param name="parts">Its operands.</param>
internal sealed class Phrase(Form form, string text, int at, (int Start, int End) extent, Phrase[] parts)
{
    public Form Form => form;

    public string Text => text;

    public int At => at;

    public int Start => extent.Start;

    public int End => extent.End;

    public Phrase[] Parts => parts;

    public Bounds Bounds { get; init; }

    public int Depth { get; } = 1 + parts.Select(part => part.Depth).DefaultIfEmpty().Max();

    public bool IsPath => form is Form.Name or Form.Field or Form.Index;
}
