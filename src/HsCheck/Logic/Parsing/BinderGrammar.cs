using HsCheck.Input;
using HsCheck.Resources;
using Sprache;
using static HsCheck.Logic.Parsing.Tokens;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// Quantifiers, and calls of a <c>let</c> with parameters. Both expand by parsing their body again for each value.
/// </summary>
internal sealed class BinderGrammar(ParseContext context, OperandGrammar operands, Parser<Quantity> quantity)
{
    /// <summary>Up to the word <c>in</c>. Anywhere else, <c>forall</c> and <c>exists</c> are letters.</summary>
    public static readonly Parser<(bool IsUniversal, NameToken Variable)> QuantifierHead =
        from isUniversal in Keyword("forall")
            .Return(true)
            .Or(Keyword("exists").Return(false))
            .Or(Symbol(true, "∀"))
            .Or(Symbol(false, "∃"))
        from variable in Name.Where(name => !name.IsQuoted && !Names.IsReserved(name.Text))
        from word in Keyword("in")
        select (isUniversal, variable);

    public Parser<Formula> Quantifier(Func<Parser<Formula>> body)
    {
        Parser<(MembershipKind Kind, Operand[] Parts)> domain = operands
            .Set.Where(set => set.Kind != MembershipKind.Variable)
            .Expected("a range such as 1..3, or a list such as {a, b}");
        Parser<bool> colon = Symbol(":").Expected("':'");
        Parser<Formula> quantifier =
            from offset in Offset
            from head in QuantifierHead
            from set in domain
            from sign in colon
            from formula in Instances(offset, head.IsUniversal, head.Variable.Text, set, body())
            select formula;
        return quantifier.OnlyAt("fFeE∀∃");
    }

    /// <summary><c>name(a, b)</c>, where the body is read as a formula of its own.</summary>
    public Parser<Formula> Call(Func<Parser<Formula>> formula, Func<Parser<Formula>> whole)
    {
        Parser<bool> ends = Symbol(",").Or(Symbol(")"));
        Parser<Binding> value = input =>
            StartsValue(input) && operands.Sum(input) is { WasSuccessful: true } operand && ends(operand.Remainder).WasSuccessful
                ? Result.Success(ValueOf(operand.Value, input), operand.Remainder)
                : Fail<Binding>(input);
        Parser<Binding> argument = value.Or(input => formula().Select(given => new Binding(Formula: given))(input));
        Parser<IEnumerable<Binding>> arguments = context.Bracketed("(", () => argument.DelimitedBy(Symbol(",")), ")");
        Parser<Formula> call =
            from name in Name
            from given in arguments.Expected($"the arguments of {Names.Cite(name.Text)}")
            select Expand(name, [.. given], whole());
        return input =>
            Name(input) is { WasSuccessful: true, Value: { IsQuoted: false } name }
            && context.Names.GetValueOrDefault(name.Text)?.Template is not null
                ? call(input)
                : Fail<Formula>(input);
    }

    /// <summary>Arithmetic on times and decimals is that of measures.</summary>
    private Binding ValueOf(Operand argument, IInput start) =>
        argument is Arithmetic && context.Try(quantity, start).Result is { } constant
            ? Binding.Of(constant.Value)
            : operands.ValueOf(argument);

    // A parenthesis may open a formula, over which the grammar of operands must not stumble.
    private bool StartsValue(IInput input) =>
        !input.AtEnd
        && (
            input.Current == '('
                ? context.AfterClosing(input.Source, input.Position) is { } end
                    && input.Source.AsSpan(end).TrimStart()
                        is ['+' or '*', ..]
                            or ['-', not '>', ..]
                            or ['/', not '\\', ..]
                            or ['m', 'o', 'd', ..]
                            or ['d', 'i', 'v', ..]
                : Name(input) is not { WasSuccessful: true, Value: { IsQuoted: false } name, Remainder: var rest }
                    || (context.Names.GetValueOrDefault(name.Text) is not { Value: null } && !Rest(rest).StartsWith('('))
        );

    private Parser<Formula> Instances(
        int offset,
        bool isUniversal,
        string variable,
        (MembershipKind Kind, Operand[] Parts) set,
        Parser<Formula> body
    ) =>
        input =>
        {
            (double count, IEnumerable<Binding> values) = Domain(set.Kind, set.Parts);
            (double outer, long before) = (context.Repetitions, context.Expanded);
            context.Repetitions *= Math.Max(count, 1);
            var instances = new List<(Formula Formula, Binding Value)>();
            IInput rest = input;
            foreach (Binding value in values.Take(context.IsTrial ? 1 : int.MaxValue).DefaultIfEmpty(new Binding(Value.Of(1))))
            {
                IResult<Formula> instance = context.With(context.Names.SetItem(variable, value), isTrial: count == 0, () =>
                    context.Nested(offset, () => body(input))
                );
                instances.Add((instance.Value, value));
                rest = instance.Remainder;
                context.Expanded += rest.Position - input.Position;
                context.RequireRoom((context.Expanded - before) * context.Repetitions / instances.Count, offset);
            }

            context.Repetitions = outer;
            var written = new Quantification(
                SourceText.OneLine(input.Source[offset..rest.Position]),
                [.. instances.Select(instance => $"{variable} = {instance.Value.Spelling}")]
            );
            return Result.Success<Formula>(
                count == 0
                    ? new Constant(context.At(offset), isUniversal)
                    : Chain.Of(context.At(offset), isUniversal, [.. instances.Select(instance => instance.Formula)], written),
                rest
            );
        };

    private (double Count, IEnumerable<Binding> Values) Domain(MembershipKind kind, Operand[] parts)
    {
        if (kind == MembershipKind.List)
            return (parts.Length, Array.ConvertAll(parts, operands.ValueOf));
        (long low, long high) = (operands.ConstantOf(parts[0]), operands.ConstantOf(parts[1]));
        double count = (double)Int128.Max(0, (Int128)high - low + 1);
        return (
            count,
            Enumerable.Range(0, (int)Math.Min(count, int.MaxValue)).Select(index => new Binding(Value.Of(low + index)))
        );
    }

    private Formula Expand(NameToken name, Binding[] arguments, Parser<Formula> whole)
    {
        Template template = context.Names[name.Text].Template!;
        if (arguments.Length != template.Parameters.Length)
        {
            throw new SyntaxFault(
                name.Offset,
                $"expected {name.Text}({string.Join(", ", template.Parameters)}), with an argument for each parameter"
            );
        }
        if (context.IsTrial)
            return new Constant(context.At(name.Offset), true);

        string call = $"{name.Text}({string.Join(", ", arguments.Select(argument => argument.AsArgument))})";
        bool isShared = Array.TrueForAll(arguments, argument => argument.Formula is null);
        if (isShared && template.Calls.TryGetValue(call, out Formula? known))
            return known;

        context.Expanded += Math.Max(template.Text.Length, Limits.CheapestCall);
        context.RequireRoom(0, name.Offset);
        (double outer, context.Repetitions) = (context.Repetitions, 1);
        Formula body = context.With(
            template.Names.SetItems(template.Parameters.Zip(arguments, KeyValuePair.Create)),
            isTrial: false,
            () => context.In(template.Source, () => context.Parse(whole, template.Text, template.Start))
        );
        context.Repetitions = outer;
        body.LetName ??= Names.Cut(call, 200);
        return isShared ? template.Calls[call] = body : body;
    }
}
