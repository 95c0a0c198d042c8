namespace HsCheck.Formats.Smv.Syntax;

internal sealed record ModuleSyntax(Token Name, IReadOnlyList<Token> Parameters, IReadOnlyList<Declaration> Body);

/// <summary>An item of a module, with the keyword of its section.</summary>
internal abstract record Declaration(Token Section);

internal sealed record VariableDeclaration(Token Section, Phrase Name, TypeSyntax Type) : Declaration(Section);

internal sealed record Definition(Token Section, Phrase Name, Phrase Body) : Declaration(Section);

internal sealed record ConstantsDeclaration(Token Section, IReadOnlyList<Token> Names) : Declaration(Section);

/// <summary><c>ISA</c>, which pastes another module's body.</summary>
internal sealed record Inclusion(Token Section, Token Module) : Declaration(Section);

internal enum Timing
{
    Init,
    Next,
    Always,
}

internal sealed record Assignment(Token Section, Timing Timing, Phrase Target, Phrase Value) : Declaration(Section);

/// <summary><c>INIT</c>, <c>INVAR</c>, <c>TRANS</c> or a fairness condition. <c>COMPASSION</c> has two phrases.</summary>
internal sealed record Constraint(Token Section, params Phrase[] Phrases) : Declaration(Section);

/// <summary>A property. One that hscheck does not read has its text and no body.</summary>
internal sealed record Specification(Token Section, string? Name, string Text, Phrase? Body, Phrase? Instance)
    : Declaration(Section);

internal abstract record TypeSyntax(int At);

internal sealed record BooleanSyntax(int At) : TypeSyntax(At);

internal sealed record RangeSyntax(int At, Phrase Low, Phrase High) : TypeSyntax(At);

internal sealed record EnumerationSyntax(int At, IReadOnlyList<Phrase> Values) : TypeSyntax(At);

internal sealed record WordSyntax(int At, bool IsSigned, Phrase Width) : TypeSyntax(At);

internal sealed record ArraySyntax(int At, RangeSyntax Indices, TypeSyntax Element) : TypeSyntax(At);

internal sealed record InstanceSyntax(int At, Token Module, IReadOnlyList<Phrase> Arguments, bool IsProcess) : TypeSyntax(At);
