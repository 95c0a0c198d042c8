using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>
/// Spells out the words that no engine knows, before a formula is resolved. Each becomes older forms, or a <see cref="Derived"/>
/// name. What replaces a word is named as the word was written, so that explanations show that. Untouched nodes stay.
/// </summary>
internal sealed class WordExpander(Schema schema, Budget budget)
{
    private readonly Dictionary<Formula, Formula> _formulas = [];
    private readonly Dictionary<Measure, Measure> _measures = new(ReferenceEqualityComparer.Instance);
    private readonly OperandExpander _operands = new(schema, budget);

    public DerivedNames Names => _operands.Names;

    public List<Warning> Warnings { get; } = [];

    /// <exception cref="InputException">A word does not fit the source.</exception>
    public Formula Expand(Formula formula)
    {
        if (_formulas.TryGetValue(formula, out Formula? known))
            return known;
        DeepStack.Check();
        Formula expanded = formula switch
        {
            MeasureComparison comparison => Of(comparison),
            Edge edge => Named(edge, Of(edge.Kind, Expand(edge.Operands[0]), edge.Origin)),
            Letter letter => Of(letter),
            Condition condition => Of(condition),
            _ when Array.ConvertAll(formula.Operands, Expand) is var operands && !operands.SequenceEqual(formula.Operands) =>
                formula.With(operands),
            _ => formula,
        };
        if (expanded != formula)
            expanded.LetName = formula.LetName ?? expanded.LetName;
        return _formulas[formula] = expanded;
    }

    /// <summary>A measure is expanded once, so a sum shares its measures with any comparison that had them.</summary>
    public MeasureSum Expand(MeasureSum sum) => sum.Map(Expand);

    /// <summary>In braces, so that it stays one atom.</summary>
    private static StateTest Named(Formula word, Formula meaning) =>
        new(word.Origin, Scope.Every, meaning) { LetName = word.Opened };

    private static Formula Any(Origin place, Formula[] cases) =>
        cases is [] ? new Constant(place, false) : Chain.Of(Connective.Or, cases);

    private Measure Expand(Measure measure)
    {
        if (_measures.TryGetValue(measure, out Measure? known))
            return known;
        Formula? counted = measure.Counted is null ? null : Expand(measure.Counted);
        Operand? number = measure.Number is null ? null : _operands.Expand(measure.Number);
        return _measures[measure] =
            (counted, number) == (measure.Counted, measure.Number) ? measure : new Measure(measure.Kind, counted, number);
    }

    private Formula Of(MeasureComparison comparison)
    {
        bool hasAbsolutes = Array.Exists(comparison.Difference.Summands, summand => summand.Absolute is not null);
        if (!hasAbsolutes && comparison.Difference.Measures.All(each => each.IsLength || ReferenceEquals(Expand(each), each)))
            return comparison;
        var plain = new MeasureComparison(
            comparison.Origin,
            Expand(comparison.Left),
            comparison.Comparator,
            Expand(comparison.Right)
        );
        Formula cases = Absolutes.Split(plain);
        cases.LetName = hasAbsolutes ? comparison.Opened : null;
        return cases;
    }

    private Formula Of(EdgeKind kind, Formula now, Origin place)
    {
        var before = new Letter(place, Names.Add(new Derived.PreviousTruth($"prev({now})", now), place)) { IsComputed = true };
        return kind switch
        {
            EdgeKind.Prev => before,
            EdgeKind.Rose => Chain.Of(Connective.And, [now, new Not(place, before)]),
            EdgeKind.Fell => Chain.Of(Connective.And, [new Not(place, now), before]),
            EdgeKind.Changed => Not.Xor(now, before),
        };
    }

    private Formula Of(Letter letter)
    {
        if (!letter.Name.EndsWith(']') || schema.HasLetter(new WrittenName(letter.Name, letter.Origin)))
            return letter;
        return _operands.Expand(new Reference(letter.Origin, letter.Name)) switch
        {
            Arithmetic { Selected.Slice.Width: 1 } bit => Named(
                letter,
                new Comparison(letter.Origin, bit, Comparator.Equal, new Literal(letter.Origin, Value.Of(1)))
            ),
            Arithmetic => throw letter.Origin.Error(
                $"{Input.Names.Cite(letter.Name)} is a number, not a letter; compare it, as in {{{letter} = 0}}"
            ),
            _ => letter,
        };
    }

    private Formula Of(Condition condition)
    {
        if (_operands.ChoiceIn(condition) is { } cases)
            return Named(condition, Any(condition.Origin, Array.ConvertAll(cases, Expand)));
        return condition switch
        {
            Change change => Named(change, Of(change)),
            TextMatch match => Of(match),
            Membership { Kind: MembershipKind.Range, Sides: [var date, var from, var to] } when IsDate(from) || IsDate(to) =>
                Named(
                    condition,
                    Chain.Of(Connective.And, [OfDates(date, Comparator.AtLeast, from), OfDates(date, Comparator.AtMost, to)])
                ),
            Comparison { Left: var left, Right: var right } order
                when order.Comparator.IsOrdering() && (IsDate(left) || IsDate(right) || (HasDates(left) && HasDates(right))) =>
                OfDates(left, order.Comparator, right),
            _ when SidesOf(condition) is var sides && !sides.SequenceEqual(condition.Sides) => condition.WithSides(sides),
            _ => condition,
        };

        static bool IsDate(Operand side) => side is Reference { LooksLikeDate: true };

        bool HasDates(Operand side) =>
            side is Call { Function: Function.Date }
            || (side is Call { Function: Function.Prev } earlier && HasDates(earlier.Argument))
            || (side is Reference name && _operands.VariableOf(name) is { IsText: true, HasDates: true });
    }

    /// <summary>What is read as text stays so: a lone name on the right that is quoted, or that the left side takes.</summary>
    private Operand[] SidesOf(Condition condition) =>
        Array.ConvertAll(condition.Sides, side =>
            side != condition.Left && side is Reference name && OperandExpander.MayBeWord(name) && IsText(name, condition.Left)
                ? side
                : _operands.Expand(side)
        );

    private bool IsText(Reference name, Operand subject) =>
        name.IsQuoted
        || (
            subject.References().ToArray() is [var only]
            && _operands.VariableOf(only) is { } variable
            && (variable.IsText || schema.MayTake(variable, Value.Of(name.Name)))
        );

    private Formula Of(Change change) =>
        change.Left is Reference name && _operands.VariableOf(name) is null && _operands.Expand(name) == name
            ? Of(EdgeKind.Changed, new Letter(name.Origin, name.Name) { IsComputed = name.IsComputed }, change.Origin)
            : Expand(
                new Comparison(
                    change.SignOrigin,
                    change.Left,
                    Comparator.NotEqual,
                    new Call(change.Origin, Function.Prev, change.Left)
                )
            );

    /// <summary>A model has few texts, which are listed. A recording may have one for each row.</summary>
    private Formula Of(TextMatch match)
    {
        (Reference subject, Variable variable) = _operands.TextIn(match.Left);
        Reference[] matching =
        [
            .. schema
                .TextsOf(variable)
                .Where(IsMatch)
                .Select(text => new Reference(match.Origin, text, isQuoted: true))
                .Take(schema.IsTyped ? 1 : int.MaxValue),
        ];
        if (matching is [] && match.Left is not Call { Function: Function.Date })
        {
            string pattern = Input.Names.Cite(match.Pattern.ToString());
            Warnings.Add(
                new Warning(WarningCodes.UnknownValue, $"no value of {Input.Names.Cite(variable.Name)} matches {pattern}")
            );
        }

        return schema.IsTyped
            ? LetterFor(new Derived.MatchingText($"{match}", subject, match.Pattern), match.Origin)
            : Named(match, new Membership(match.SignOrigin, MembershipKind.List, [subject, .. matching]));

        bool IsMatch(string text)
        {
            budget.Spend(16 + text.Length);
            return match.Pattern.IsMatch(text);
        }
    }

    private Letter OfDates(Operand left, Comparator comparator, Operand right)
    {
        string user = $"'{comparator.Symbol()}' beside a date";
        return LetterFor(
            new Derived.DateOrder($"{Spelt(left)} {comparator.Symbol()} {Spelt(right)}", Side(left), comparator, Side(right)),
            left.Origin
        );

        static string Spelt(Operand side) =>
            side is Reference { LooksLikeDate: true } date ? Input.Names.Quote(date.Name) : $"{side}";

        Reference Side(Operand side) => side is Reference { LooksLikeDate: true } date ? date : _operands.DatesIn(side, user);
    }

    private Letter LetterFor(Derived derived, Origin place) => new(place, Names.Add(derived, place)) { IsComputed = true };
}
