using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Checking;

/// <summary>The names that <c>--show</c> asks for. A name also stands for its fields and elements.</summary>
internal sealed class NameFilter(string list)
{
    private readonly NamePatterns _patterns = new(
        "--show",
        "variable or letter",
        [
            .. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(pattern => Names.Normalize(pattern.Trim('"'))),
        ]
    );

    /// <summary>The name, and each shorter one that it is a part of.</summary>
    public static IEnumerable<string> WithOwners(string name) =>
        Enumerable.Range(1, name.Length).Where(end => end == name.Length || name[end] is '.' or '[').Select(end => name[..end]);

    /// <summary>The place of the first pattern that matches; null if none does.</summary>
    public int? RankOf(string name) => _patterns.RankOf([.. WithOwners(name)]);

    public void Learn(IEnumerable<string> names) =>
        _patterns.Offer([.. names.Append(Structure.DeadlockLetter).SelectMany(WithOwners)]);

    /// <summary>The error for a name that no model so far has.</summary>
    public InputException? Slip() => _patterns.Slip();

    /// <summary>For a run with one model.</summary>
    public void RequireIn(Subject subject)
    {
        Learn(subject.Names);
        if (Slip() is { } slip)
            throw slip;
    }
}
