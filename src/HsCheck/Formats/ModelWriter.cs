using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Formats;

/// <summary>Writes a model as <c>.kripke</c> text, or as a DOT graph to draw.</summary>
internal static class ModelWriter
{
    public static void WriteKripke(ListedModel model, TextWriter output)
    {
        WriteList(output, "init", model.Initial.ToArray().Select(model.NameOf));
        if (model.Letters.Any())
            WriteList(output, "props", model.Letters);
        for (int state = 0; state < model.StateCount; state++)
        {
            output.Write($"{Names.Spell(model.NameOf(state))} {{{string.Join(' ', model.FactsOf(state).Select(Spell))}}}");
            WriteList(
                output,
                model.Graph.Successors(state).IsEmpty ? "" : " ->",
                model.Graph.Successors(state).ToArray().Select(model.NameOf)
            );
        }
    }

    /// <summary>Nodes go by number, so that a name is only ever the text of a label.</summary>
    public static void WriteDot(ListedModel model, TextWriter output)
    {
        output.Write("digraph kripke {\n  node [shape=box, style=rounded];\n");
        for (int state = 0; state < model.StateCount; state++)
        {
            string label = $"{DotText(model.NameOf(state))}\\n{{{DotText(string.Join(' ', model.FactsOf(state)))}}}";
            output.Write($"  {state} [label=\"{label}\"{(model.Initial.Contains(state) ? ", peripheries=2" : "")}];\n");
            foreach (int next in model.Graph.Successors(state))
                output.Write($"  {state} -> {next};\n");
        }

        output.Write("}\n");
    }

    // Quotes tell the reader that a letter named like an operator is meant.
    private static string Spell(Fact fact) =>
        fact.Value is null && Tokens.IsReserved(fact.Name) ? Names.Quote(fact.Name) : fact.ToString();

    private static void WriteList(TextWriter output, string start, IEnumerable<string> names)
    {
        output.Write(start);
        foreach (string name in names)
        {
            output.Write(' ');
            output.Write(Names.Spell(name));
        }

        output.Write('\n');
    }

    // Graphviz reads backslash escapes and HTML entities in a label.
    private static string DotText(string text) =>
        Names
            .Visible(text)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal);
}
