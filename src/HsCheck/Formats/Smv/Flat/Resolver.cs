using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>
/// Turns the phrases of an instance into expressions. Parameters are references: a name goes through them to what it stands
/// for.
/// </summary>
internal sealed class Resolver(Instances instances, ExprTable table, Typing typing, SmvOperators operators, SourceText source)
{
    public const string ProcessSelector = "_process_selector_";

    private readonly OrderedDictionary<string, bool> _open = [];
    private Dictionary<string, Expr> _values = [];
    private int _depth;

    /// <summary>The symbolic constants, which all instances share.</summary>
    public OrderedDictionary<string, Expr> Symbols { get; private init; } = [];

    /// <summary>If the phrases come from another text than the model's, the resolver for the model's own.</summary>
    private Resolver? OfModel { get; init; }

    /// <summary>A resolver with the same names for the phrases of another text, such as a formula's.</summary>
    public Resolver For(SourceText other, Budget budget)
    {
        var continued = new ExprTable(table, budget);
        return Over(other, Over(source, null));

        Resolver Over(SourceText text, Resolver? ofModel)
        {
            var own = new Typing(text);
            var resolver = new Resolver(
                instances,
                continued,
                own,
                new SmvOperators(continued, own, new SetRewriter(continued, text), text),
                text
            )
            {
                Symbols = Symbols,
                OfModel = ofModel,
            };
            resolver._values = _values;
            return resolver;
        }
    }

    public Expr Value(Phrase phrase, Instance scope)
    {
        DeepStack.Check();
        Expr? value = ++_depth <= Limits.SmvDepth ? Translate(phrase, scope) : null;
        _depth--;
        return value is { Depth: <= Limits.SmvDepth }
            ? value
            : throw source.Error(
                phrase.At,
                $"with its definitions written out, this nests deeper than the limit of {Limits.SmvDepth} levels"
            );
    }

    public BigInteger Constant(Phrase phrase, Instance scope) => typing.Constant(Value(phrase, scope), phrase);

    /// <summary>
    /// The full name that a phrase spells, whether or not anything has it. Null if it has a subscript that is not constant.
    /// </summary>
    public string? FullName(Phrase phrase, Instance scope) => Follow(phrase, scope)?.Name;

    /// <summary>The same for a name that is being declared.</summary>
    public string DeclaredName(Phrase phrase, Instance scope) =>
        (phrase.Form == Form.Name ? scope.Qualify(phrase.Text) : Spelt(phrase, scope))
        ?? throw source.Error(phrase.At, "a declared name takes only constant subscripts");

    public Expr ValueOf(string name, Macro macro)
    {
        if (_values.TryGetValue(name, out Expr? known))
            return known;
        if (OfModel is not null)
            return OfModel.ValueOf(name, macro);
        Enter(name, macro);
        Expr value = _values[name] = Value(macro.Body, macro.Scope);
        _open.RemoveAt(_open.Count - 1);
        return value;
    }

    private void Enter(string name, Macro macro)
    {
        if (!_open.TryAdd(name, true))
        {
            throw source.Error(
                macro.At,
                $"{Names.Cite(name)} is defined by itself: {Names.Cut(string.Join(" -> ", _open.Keys.Skip(_open.IndexOf(name)).Append(name)), 400)}"
            );
        }
    }

    private Expr Translate(Phrase phrase, Instance scope)
    {
        switch (phrase.Form)
        {
            case Form.Name or Form.Field or Form.Index:
                return Named(phrase, scope);
            case Form.Number:
                return table.Integer(Literals.Integer(phrase, isNegated: false, source));
            case Form.Operator when phrase is { Text: "-", Parts: [{ Form: Form.Number } digits] }:
                return table.Integer(Literals.Integer(digits, isNegated: true, source));
            case Form.Operator when AsksWhoRuns(phrase, scope):
                return phrase.Text == "!=" ? table.Not(Runs(phrase, scope)) : Runs(phrase, scope);
            case Form.Word:
                (BigInteger number, SmvType type) = Literals.Word(phrase, typing, source);
                return table.Constant(number, type);
            case Form.Truth:
                return phrase.Text == "TRUE" ? table.True : table.False;
            case Form.Temporal:
                throw source.Error(
                    phrase.At,
                    "a temporal operator stands only in a CTL or LTL property, and there only under connectives and other temporal operators"
                );
        }

        Expr[] parts = Array.ConvertAll(phrase.Parts, part => Value(part, scope));
        return phrase.Form switch
        {
            Form.Operator => operators.Apply(phrase, parts),
            Form.Call => operators.Call(phrase, parts),
            Form.Set => operators.Union(phrase, parts),
            Form.Array => operators.ArrayOf(phrase, parts),
            _ => operators.Choice(
                [.. Every(parts, 0).Zip(Every(phrase.Parts, 0), typing.Boolean)],
                Every(parts, 1),
                Every(phrase.Parts, 1),
                phrase
            ),
        };

        static T[] Every<T>(T[] items, int parity) => [.. items.Where((_, index) => index % 2 == parity)];
    }

    public bool AsksWhoRuns(Phrase phrase, Instance scope) =>
        instances.Processes.Count > 1
        && phrase is { Text: "=" or "!=" or "in", Parts.Length: 2 }
        && Array.Exists(phrase.Parts, part => part is { Form: Form.Name, Text: ProcessSelector })
        && !instances.Entities.ContainsKey(scope.Qualify(ProcessSelector));

    /// <summary>
    /// That one of the processes runs which NuSMV's selector is compared with. Its values are their full names.
    /// </summary>
    private Expr Runs(Phrase comparison, Instance scope)
    {
        Phrase named = comparison.Parts[comparison.Parts[0].Text == ProcessSelector ? 1 : 0];
        return table.Or((named.Form == Form.Set ? named.Parts : [named]).Select(Running));

        Expr Running(Phrase name)
        {
            string? full = name.Text == "main" ? "" : FullName(name, scope);
            return instances.Processes.Find(process => process.Name == full) is { } found
                ? ((ValueEntity)instances.Entities[found.Qualify("running")]).Value
                : throw source.Error(name.Start, $"{typing.Cite(name)} is no process, so it is no value of {ProcessSelector}");
        }
    }

    private Expr Named(Phrase phrase, Instance scope)
    {
        (string Name, Phrase Site)? target = Follow(phrase, scope);
        Entity? entity = target is null ? null : instances.Entities.GetValueOrDefault(target.Value.Name);
        if (entity is null && phrase.Form == Form.Index)
            return operators.Element(phrase, Value(phrase.Parts[0], scope), Value(phrase.Parts[1], scope));
        (string name, Phrase site) = target
            ?? throw source.Error(phrase.At, $"{typing.Cite(phrase.Parts[0])} is no instance of a module, so it has no members");

        // A parameter may stand for an element that only an expression can give.
        if (
            entity is null
            && site.Form == Form.Index
            && instances.Entities.GetValueOrDefault(Spelt(phrase, scope)!) is Macro parameter
        )
        {
            return ValueOf(Spelt(phrase, scope)!, parameter);
        }
        Expr? symbol =
            site.Form == Form.Name ? Symbols.GetValueOrDefault(site.Text)
            : site.Form == Form.Field && entity is null ? Symbols.GetValueOrDefault(DottedText(site))
            : null;
        return entity switch
        {
            null => symbol ?? throw Unknown(name, site),
            _ when symbol is not null => throw source.Error(
                site.At,
                $"{Names.Cite(site.Text)} is both a symbolic constant and declared on line {instances.Source.Locate(entity.At).Line}; rename one"
            ),
            ValueEntity known => known.Value,
            Macro macro => ValueOf(name, macro),
            _ => throw source.Error(phrase.Start, $"{typing.Cite(phrase)} is an instance of a module, not a value"),
        };
    }

    public string DottedText(Phrase phrase) =>
        SmvLexer.TextOf(source, phrase.Start, phrase.End).Replace(" ", "", StringComparison.Ordinal);

    /// <summary>The full name after all parameters that are names themselves, and the phrase where it was written.</summary>
    private (string Name, Phrase Site)? Follow(Phrase phrase, Instance scope)
    {
        DeepStack.Check();
        if (Spelt(phrase, scope) is not { } name)
            return null;
        if (instances.Entities.GetValueOrDefault(name) is not Macro { IsParameter: true, Body.IsPath: true } parameter)
            return (name, phrase);
        Enter(name, parameter);
        (string, Phrase)? target = (OfModel ?? this).Follow(parameter.Body, parameter.Scope);
        _open.RemoveAt(_open.Count - 1);
        // A place in the model means nothing in another text.
        return OfModel is not null ? Inside(target) : target ?? (name, phrase);

        (string, Phrase) Inside((string Name, Phrase Site)? found) =>
            (found is var (full, _) && instances.Entities.ContainsKey(full) ? full : name, phrase);
    }

    private string? Spelt(Phrase phrase, Instance scope) =>
        phrase.Form switch
        {
            Form.Name => phrase.Text == "self" ? scope.Name : scope.Qualify(phrase.Text),
            Form.Field => FullName(phrase.Parts[0], scope) is { } owner
                ? (owner.Length == 0 ? phrase.Text : $"{owner}.{phrase.Text}")
                : null,
            Form.Index => FullName(phrase.Parts[0], scope) is { } array
            && Value(phrase.Parts[1], scope) is { Op: Op.Constant, Type.Sort: Sort.Integer or Sort.Word } index
                ? $"{array}[{index.Number}]"
                : null,
            _ => null,
        };

    private InputException Unknown(string name, Phrase site)
    {
        string prefix = name[..Math.Max(0, name.Length - site.Text.Length)];
        IEnumerable<string> members = instances
            .Entities.Keys.Where(known => known.Length > prefix.Length && known.StartsWith(prefix, StringComparison.Ordinal))
            .Select(known => known[prefix.Length..]);
        string hint = site.Text switch
        {
            "true" or "false" or "True" or "False" => $"; SMV writes {site.Text.ToUpperInvariant()}",
            "running" => "; only 'main' and instances that are declared with 'process' have it, in a model with processes",
            [.., '-'] when source.Text.AsSpan(site.End).StartsWith('>') =>
                $"; a name goes on over '-', so write a space before '->'",
            _ when site.Text.Split('-') is [var head, _, ..] pieces && members.Contains(head) =>
                $"; it is one name, because a name goes on over '-'. To subtract, write {Names.Cut(string.Join(" - ", pieces), 100)}",
            _ when site.Form == Form.Name && prefix.Length > 0 && instances.Entities.ContainsKey(site.Text) =>
                "; a module sees only its own names, so pass it as a parameter",
            _ => Suggestions.DidYouMean(site.Text, site.Form == Form.Name ? members.Concat(Symbols.Keys) : members),
        };
        return source.Error(site.At, $"unknown name {Names.Cite(site.Form == Form.Name ? site.Text : name)}{hint}");
    }
}
