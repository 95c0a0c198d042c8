using System.Text;
using HsCheck.Formats.Smv;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Signatures;

/// <summary>What an <c>input</c> or <c>output</c> line says of one name. An array has one for each element.</summary>
/// <param name="Name">The name.</param>
/// <param name="Type">Its type, as SMV spells it.</param>
/// <param name="Origin">Where it is declared.</param>
internal sealed record Declaration(string Name, string Type, Origin Origin)
{
    public const string Boolean = "boolean";

    public bool IsInput { get; init; }

    /// <summary>The values of an enumeration.</summary>
    public Value[]? Members { get; init; }

    /// <summary>The ends of a range or of a word.</summary>
    public (Rational Low, Rational High)? Range { get; init; }

    public bool IsBoolean => Type == Boolean;

    /// <summary>The type with each symbol in quotes, so that none is taken for a keyword.</summary>
    public string QuotedType =>
        Members is null
            ? Type
            : $"{{{string.Join(", ", Members.Select(each => each.Text is null ? $"{each}" : $"\"{each.Text}\""))}}}";

    public static Declaration OfRange(string name, long low, long high, Origin origin) =>
        new(name, $"{low}..{high}", origin) { Range = (low, high) };

    /// <summary>The reader of SMV says what a type means.</summary>
    /// <param name="name">The name.</param>
    /// <param name="type">The text of its type.</param>
    /// <param name="origin">Where that stands.</param>
    /// <param name="constants">The integers that it may name.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="InputException">The text is no type.</exception>
    public static Declaration[] Read(
        string name,
        string type,
        Origin origin,
        IEnumerable<(string Name, long Value)> constants,
        Budget budget
    )
    {
        const string Types =
            "a type is boolean, a range such as 0..9, a list such as {idle, busy}, unsigned word[8], or array 0..3 of one of those";
        var text = new StringBuilder($"MODULE main VAR {Quoted(name, origin)} :\n{type.Replace('\n', ' ')}\n;");
        foreach ((string constant, long value) in constants.Where(each => type.Contains(each.Name, StringComparison.Ordinal)))
            text.Append($" DEFINE {constant} := {value};");
        FlatModel model;
        try
        {
            model = type.Contains(';', StringComparison.Ordinal)
                ? throw new InputException("a line declares one type")
                : SmvReader.Flatten(new SourceText("", $"{text}"), budget);
        }
        catch (InputException fault)
        {
            bool isOfForm = type.All(char.IsLetterOrDigit);
            int shift = fault.Location is { Line: 2, Column: var column } ? column - 1 : 0;
            throw origin.Source.Error(origin.Offset + shift, isOfForm ? $"expected a type; {Types}" : fault.Cause);
        }

        return [.. model.Variables.Select(variable => Of(variable, model, origin))];
    }

    /// <exception cref="InputException">SMV cannot spell the name.</exception>
    public static string Quoted(string name, Origin origin) =>
        name.Length == 0 || name.AsSpan().ContainsAny("\"\n\r")
            ? throw origin.Error($"without a model a name has no quote or line end in it, and {Names.Cite(name)} has")
            : $"\"{name}\"";

    public bool Allows(Value value) => Members?.Contains(value) ?? (value.Text is null && Allows(value.Number));

    public bool Allows(Rational number) =>
        Range is var (low, high)
            ? (number - low).Sign >= 0 && (high - number).Sign >= 0
            : number.IsLong && Members?.Contains(Value.Of((long)number.Numerator)) == true;

    private static Declaration Of(SmvVariable variable, FlatModel model, Origin origin)
    {
        Domain domain = variable.Domain;
        return new Declaration(FlatModel.Unquoted(variable.Name), model.Show(domain), origin)
        {
            Members = domain
                .Enumeration?.Select(each =>
                    each < SmvType.FirstSymbol ? Value.Of((long)each) : Value.Of(model.Show(each, domain.Type))
                )
                .ToArray(),
            Range = domain is { Enumeration: null, Type.Sort: not Sort.Boolean } ? (domain.Low, domain.High) : null,
        };
    }
}
