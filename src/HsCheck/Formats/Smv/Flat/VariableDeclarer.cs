using System.Numerics;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>Declares the symbols and the variables of a model, with arrays element by element.</summary>
internal sealed class VariableDeclarer(FlatModel model, Instances instances, Resolver resolver, ExprTable table, Typing typing)
{
    private long _bits;

    /// <summary>Symbols are global, and come first: a type may depend on a definition that uses one.</summary>
    public void DeclareSymbols()
    {
        foreach ((Declaration declaration, _) in instances.Declarations)
        {
            IEnumerable<string> names = declaration switch
            {
                ConstantsDeclaration constants => constants.Names.Select(name => name.Text),
                VariableDeclaration variable when ElementOf(variable.Type) is EnumerationSyntax listed => listed
                    .Values.Select(SymbolOf)
                    .OfType<string>(),
                _ => [],
            };
            foreach (string name in names.Where(name => !resolver.Symbols.ContainsKey(name)))
                resolver.Symbols[name] = table.Constant(SmvType.FirstSymbol + resolver.Symbols.Count, SmvType.Symbol);
        }

        model.Symbols.AddRange(
            resolver.Symbols.Keys.Select(name =>
                resolver.Symbols.ContainsKey(FlatModel.Unquoted(name)) ? name : FlatModel.Unquoted(name)
            )
        );
    }

    /// <summary>The input that chooses a process, and <c>running</c> in each.</summary>
    public Expr[] DeclareProcesses()
    {
        if (instances.Processes.Count == 1)
            return [table.True];
        model.Processes.AddRange(instances.Processes.Select(process => process.Name.Length == 0 ? "main" : process.Name));
        Expr selector = Add(
            Resolver.ProcessSelector,
            Role.Selector,
            new Domain(SmvType.Integer, 0, instances.Processes.Count),
            0
        );
        Expr[] running = [.. instances.Processes.Select(process => table.Equal(selector, table.Integer(process.Process)))];
        foreach (Instance process in instances.Processes)
        {
            instances.Declare(
                process.Qualify("running"),
                new ValueEntity(instances.Entities[process.Name].At, running[process.Process])
            );
        }
        return running;
    }

    public void Declare(VariableDeclaration declaration, Instance scope)
    {
        Role role = declaration.Section.Text switch
        {
            "IVAR" => Role.Input,
            "FROZENVAR" => Role.Frozen,
            _ => Role.State,
        };
        int at = declaration.Name.Start;
        string name = resolver.DeclaredName(declaration.Name, scope);
        if (resolver.Symbols.ContainsKey(name))
            throw model.Source.Error(at, $"{Names.Cite(name)} is both a variable and a symbolic constant; rename one");

        var dimensions = new List<Domain>();
        double elements = 1;
        for (TypeSyntax type = declaration.Type; type is ArraySyntax array; type = array.Element)
        {
            dimensions.Add(DomainOf(array.Indices, scope));
            if (
                (elements *= (double)dimensions[^1].Size) + model.Variables.Count > Limits.SmvElements
                || dimensions.Count > Limits.SmvModuleNesting
            )
            {
                throw model.Source.Error(
                    array.At,
                    $"with this array, the model has more than the limit of {Limits.SmvElements} variables, or of {Limits.SmvModuleNesting} dimensions"
                );
            }
        }

        Domain domain = DomainOf(ElementOf(declaration.Type), scope);
        Element(name, 0);

        Expr Element(string path, int depth)
        {
            Expr value =
                depth == dimensions.Count
                    ? Add(path, role, domain, at)
                    : table.ArrayOf(
                        dimensions[depth].Low,
                        [
                            .. Enumerable
                                .Range(0, (int)dimensions[depth].Size)
                                .Select(offset => Element($"{path}[{dimensions[depth].Low + offset}]", depth + 1)),
                        ]
                    );
            instances.Declare(path, new ValueEntity(at, value));
            return value;
        }
    }

    private static TypeSyntax ElementOf(TypeSyntax type)
    {
        while (type is ArraySyntax array)
            type = array.Element;
        return type;
    }

    private string? SymbolOf(Phrase value) =>
        value.Form == Form.Name ? value.Text
        : value.Form == Form.Field ? resolver.DottedText(value)
        : null;

    private Expr Add(string name, Role role, Domain domain, int at)
    {
        if ((_bits += domain.Bits) > Limits.SmvBits || model.Variables.Count == Limits.SmvElements)
        {
            throw model.Source.Error(
                at,
                _bits > Limits.SmvBits
                    ? $"with {Names.Cite(name)}, the model has more than the limit of {Limits.SmvBits} bits of state and input"
                    : $"the model has more than the limit of {Limits.SmvElements} variables"
            );
        }
        model.Variables.Add(new SmvVariable(model.Variables.Count, name, role, domain, at));
        return table.Variable(model.Variables[^1]);
    }

    private Domain DomainOf(TypeSyntax type, Instance scope)
    {
        switch (type)
        {
            case BooleanSyntax:
                return new Domain(SmvType.Boolean, 0, 2);
            case WordSyntax word:
                return Domain.OfWord(
                    SmvType.Word(typing.Width(resolver.Constant(word.Width, scope), word.Width.Start), word.IsSigned)
                );
            case RangeSyntax range:
                (BigInteger low, BigInteger high) = (Integer(range.Low), Integer(range.High));
                return low <= high
                    ? new Domain(SmvType.Integer, low, high - low + 1)
                    : throw model.Source.Error(range.At, $"the range {low}..{high} is empty");
            case InstanceSyntax instance:
                throw instances.NoElement(instance);
        }

        var values = new OrderedDictionary<BigInteger, Phrase>();
        foreach (Phrase value in ((EnumerationSyntax)type).Values)
        {
            if (value.Form == Form.Truth)
            {
                throw model.Source.Error(
                    value.At,
                    $"{value.Text} cannot stand in an enumeration; the type of TRUE and FALSE is boolean"
                );
            }
            if (!values.TryAdd(SymbolOf(value) is { } symbol ? resolver.Symbols[symbol].Number : Integer(value), value))
                throw model.Source.Error(value.Start, $"{typing.Cite(value)} stands twice in this enumeration");
        }

        (BigInteger least, BigInteger greatest) = (values.Keys.Min(), values.Keys.Max());
        if (greatest < SmvType.FirstSymbol)
        {
            return new Domain(
                SmvType.Integer,
                least,
                values.Count,
                greatest - least + 1 == values.Count ? null : [.. values.Keys]
            );
        }
        return new Domain(least < SmvType.FirstSymbol ? SmvType.Mixed : SmvType.Symbol, least, values.Count, [.. values.Keys]);

        BigInteger Integer(Phrase phrase) => typing.Constant(typing.Integer(resolver.Value(phrase, scope), phrase), phrase);
    }
}
