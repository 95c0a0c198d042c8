using System.Collections.Concurrent;
using HsCheck.Models;

namespace HsCheck.Formats.Tlc;

/// <summary>
/// Text that spells a TLA+ set has members. So it does in a <c>.kripke</c> file, which may have been converted from TLC.
/// </summary>
internal class TlaSetDialect : Dialect
{
    private readonly ConcurrentDictionary<string, TlaValue?> _parsed = new();

    // A formula writes a string and a model value alike.
    public override (bool IsSet, bool? HasIt) Contains(Fact set, Fact element) =>
        ValueOf(set) is { Kind: TlaKind.Set } members
            ? (
                true,
                members.Has(ValueOf(element))
                    | (element.Value!.Value.Text is { } text ? members.Has(TlaValue.String(text)) : false)
            )
            : (false, null);

    protected TlaValue? Parsed(string text) => _parsed.GetOrAdd(text, TlaParser.TryParse);

    protected TlaValue ValueOf(Fact fact) =>
        fact.Value!.Value switch
        {
            { Text: null, Number: var number } => TlaValue.Of(number),
            { Text: { } text } => (fact.IsString ? null : Parsed(text)) ?? TlaValue.String(text),
        };
}
