using System.Text.RegularExpressions;
using HsCheck.Logic;

namespace HsCheck.Resolving;

/// <summary>A letter or a variable that a formula's words stand for, and that its source must be given.</summary>
/// <param name="Name">What it is written as.</param>
internal abstract record Derived(string Name)
{
    /// <summary>From 1. It may name only those of earlier stages.</summary>
    public int Stage { get; init; }

    public sealed record PreviousValue(string Name, Reference Of) : Derived(Name);

    public sealed record PreviousTruth(string Name, Formula Of) : Derived(Name);

    /// <summary>This and the next two are for recordings only.</summary>
    public sealed record CalendarField(string Name, Function Field, Reference Of) : Derived(Name);

    /// <summary>A side that <see cref="Reference.LooksLikeDate"/> is a constant.</summary>
    public sealed record DateOrder(string Name, Reference Left, Comparator Comparator, Reference Right) : Derived(Name);

    public sealed record MatchingText(string Name, Reference Of, Regex Pattern) : Derived(Name);
}
