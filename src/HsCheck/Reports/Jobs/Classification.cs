using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Resolving;

namespace HsCheck.Reports.Jobs;

/// <summary>What <c>classify</c> says of a formula.</summary>
internal sealed class Classification(Formula formula, CheckOptions options) : SummaryReport(options)
{
    private const int TreeRows = 40;

    private readonly (string Name, string Value)[] _facts =
    [
        ("formula", formula.ToString()),
        ("fragment", Fragment.Of(formula, options.Time).Name),
        ("complexity", Fragment.Of(formula, options.Time).Complexity),
        ("engine", Plan.OnListedStates(Property.Unresolved(formula, options.Time), options.Engine).Spelling()),
    ];

    private protected override void WriteFields(Json json)
    {
        Array.ForEach(_facts, fact => json.WriteString(fact.Name, fact.Value));
        json.WriteString("time", Options.Time.Spelling());
    }

    private protected override void WriteText(TextWriter writer)
    {
        foreach ((string name, string value) in _facts)
            writer.WriteLine($"{name,-12}{Names.Visible(value)}");
        foreach ((int index, string row) in Tree(formula, "", "").Take(TreeRows + 1).Index())
            writer.WriteLine($"{(index == 0 ? "parsed as" : ""),-12}{(index < TreeRows ? Names.Visible(row) : "…")}");
    }

    private static IEnumerable<string> Tree(Formula node, string lead, string indent)
    {
        string top = node switch
        {
            Not => "not",
            Chain chain => chain.Connective.Spelling(),
            Chop => "chop",
            Temporal temporal => FormulaPrinter.Symbol(temporal),
            Modality modality => FormulaPrinter.Symbol(modality),
            _ => Names.Cut(node.ToString(), 100),
        };
        IEnumerable<string> below =
            from operand in (node is Atom ? [] : node.Operands).Index()
            let isLast = operand.Index == node.Operands.Length - 1
            from row in Tree(operand.Item, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "))
            select row;
        return below.Prepend(lead + top);
    }
}
