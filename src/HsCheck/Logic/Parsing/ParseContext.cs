using System.Collections.Immutable;
using HsCheck.Input;
using HsCheck.Resources;
using Sprache;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// A <c>let</c> with parameters. Each call parses its text again, with the names that were known where it was defined.
/// </summary>
internal sealed record Template(
    string[] Parameters,
    SourceText Source,
    string Text,
    int Start,
    ImmutableDictionary<string, Binding> Names
)
{
    /// <summary>The calls so far, so that equal ones share their formula.</summary>
    public Dictionary<string, Formula> Calls { get; } = [];
}

/// <summary>What a name stands for. An argument that is a name may be both a value and a formula.</summary>
internal sealed record Binding(Value? Value = null, bool IsQuoted = false, Formula? Formula = null, Template? Template = null)
{
    /// <summary>The decimal, the percentage or the time that it is, if it is one.</summary>
    public Quantity? Quantity { get; private init; } = !IsQuoted && Value?.Text is { } text ? Quantity.Read(text) : null;

    public static Binding Of(Quantity constant) => new(Logic.Value.Of($"{constant}")) { Quantity = constant };

    /// <summary>The value as a key or the head of a path spells it.</summary>
    public string Spelling => Value is { Text: { } text } value ? (IsQuoted ? value.ToString() : text) : $"{Value}";

    /// <summary>The value or the formula as a call spells it.</summary>
    public string AsArgument =>
        this switch
        {
            { Value: null } => Formula!.Brief,
            { IsQuoted: true, Value.Text: { } text } => Names.Quote(text),
            _ => Spelling,
        };
}

/// <summary>
/// What the parts of the grammar share while they read one source: the place, the names in scope, and the limits.
/// </summary>
internal sealed class ParseContext(SourceText source)
{
    private int _start;
    private int _openBrackets;
    private Dictionary<int, int>? _closingOf;

    public ImmutableDictionary<string, Binding> Names { get; set; } = ImmutableDictionary<string, Binding>.Empty;

    /// <summary>Set while text is read only for its syntax, with stand-ins for its names. Then no number is wrong.</summary>
    public bool IsTrial { get; set; }

    /// <summary>Set while nobody will read an error, so that no time goes into its hint.</summary>
    public bool IsProbing { get; set; }

    /// <summary>Set in the first half of <c>A[f U g]</c>.</summary>
    public bool StopsAtUntil { get; set; }

    /// <summary>The characters that quantifiers and calls have repeated in the current formula.</summary>
    public long Expanded { get; set; }

    /// <summary>How many instances the quantifiers around the current place have, multiplied.</summary>
    public double Repetitions { get; set; } = 1;

    /// <summary>The text that is being read. An included file, and a <c>let</c> from one, bring their own.</summary>
    public SourceText Source { get; private set; } = source;

    public Origin At(int offset) => new(Source, _start + offset);

    public Origin At(NameToken name) => new(Source, _start + name.Offset, _start + name.End);

    /// <summary>The span between two places of the parser, without the space at its end.</summary>
    public Origin Between(IInput start, IInput end) =>
        new(Source, _start + start.Position, _start + end.Source.AsSpan(0, end.Position).TrimEnd().Length);

    /// <summary>Runs a parser for one reading of some text. If that is an error, the error is the result.</summary>
    public (IResult<T>? Result, InputException? Fault) Try<T>(Parser<T> parser, IInput input)
    {
        var outer = (_openBrackets, StopsAtUntil, Names, IsTrial, Repetitions, Expanded);
        try
        {
            return (parser(input) is { WasSuccessful: true } result ? result : null, null);
        }
        catch (Exception fault) when (fault is SyntaxFault or InputException)
        {
            (_openBrackets, StopsAtUntil, Names, IsTrial, Repetitions, Expanded) = outer;
            return (null, fault as InputException ?? ErrorOf((SyntaxFault)fault));
        }
    }

    /// <summary>Runs a parser on text that stands at an offset of the source, and locates its syntax errors.</summary>
    public T Parse<T>(Parser<T> parser, string text, int start)
    {
        (int, Dictionary<int, int>?, bool) outer = (_start, _closingOf, StopsAtUntil);
        (_start, _closingOf, StopsAtUntil) = (start, null, false);
        try
        {
            RequireShallow(text);
            return Nested(0, () => parser.Parse(text));
        }
        catch (SyntaxFault fault)
        {
            throw ErrorOf(fault);
        }
        finally
        {
            (_start, _closingOf, StopsAtUntil) = outer;
        }
    }

    public T In<T>(SourceText other, Func<T> parse)
    {
        (SourceText outer, Source) = (Source, other);
        try
        {
            return parse();
        }
        finally
        {
            Source = outer;
        }
    }

    public T With<T>(ImmutableDictionary<string, Binding> names, bool isTrial, Func<T> parse)
    {
        (ImmutableDictionary<string, Binding>, bool) outer = (Names, IsTrial);
        (Names, IsTrial) = (names, IsTrial || isTrial);
        T result = parse();
        (Names, IsTrial) = outer;
        return result;
    }

    public T Nested<T>(int offset, Func<T> parse)
    {
        if (_openBrackets++ > Limits.Nesting)
            throw new SyntaxFault(offset, Formula.TooDeep);
        DeepStack.Check();
        T result = parse();
        _openBrackets--;
        return result;
    }

    public Parser<T> Bracketed<T>(string open, Func<Parser<T>> content, string close)
    {
        Parser<bool> opening = Tokens.Symbol(open);
        Parser<bool> closing = Tokens.Symbol(close).Expected($"'{close}'");
        return input =>
        {
            IResult<bool> opened = opening(input);
            if (!opened.WasSuccessful)
                return Tokens.Fail<T>(input);
            (bool stopsAtUntil, StopsAtUntil) = (StopsAtUntil, false);
            IResult<T> inner = Nested(input.Position, () => content()(opened.Remainder));
            StopsAtUntil = stopsAtUntil;
            return Result.Success(inner.Value, closing(inner.Remainder).Remainder);
        };
    }

    /// <summary>Refuses an expansion that has passed the limit, or is bound to.</summary>
    public void RequireRoom(double foreseen, int offset)
    {
        if (Math.Max(foreseen, Expanded) > Limits.Expansion)
        {
            throw new SyntaxFault(
                offset,
                $"written out, the quantifiers and calls of this formula pass the limit of {Limits.Expansion} characters"
            );
        }
    }

    /// <summary>The place after the parenthesis that closes the one at an offset; null if none does.</summary>
    public int? AfterClosing(string text, int offset) =>
        (_closingOf ??= Parentheses(text)).TryGetValue(offset, out int close) ? close + 1 : null;

    private InputException ErrorOf(SyntaxFault fault) =>
        new(fault.Message, Source.Locate(_start + fault.Offset)) { CauseOutsideSmv = fault.CauseOutsideSmv };

    /// <summary>Refuses deep brackets before the parser has gone down into them.</summary>
    private static void RequireShallow(string text)
    {
        for (int index = 0, depth = 0; index < text.Length; index++)
        {
            if (text[index] == '"')
                index += Math.Max(0, Input.Names.QuotedLength(text.AsSpan(index)) - 1);
            else if (text[index] is ')' or '}')
                depth--;
            else if (text[index] is '(' or '{' && ++depth > Limits.Nesting)
                throw new SyntaxFault(index, Formula.TooDeep);
        }
    }

    private static Dictionary<int, int> Parentheses(string text)
    {
        var closingOf = new Dictionary<int, int>();
        var open = new Stack<int>();
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] == '"')
                index += Math.Max(0, Input.Names.QuotedLength(text.AsSpan(index)) - 1);
            else if (text[index] == '(')
                open.Push(index);
            else if (text[index] == ')' && open.TryPop(out int start))
                closingOf[start] = index;
        }

        return closingOf;
    }
}
