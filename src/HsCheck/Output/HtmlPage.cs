namespace HsCheck.Output;

/// <summary>The frame of one self-contained page, without scripts or requests.</summary>
internal static class HtmlPage
{
    public static void Write(TextWriter writer, string title, Action writeContent)
    {
        writer.Html(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>hscheck: {title}</title>
            <style>

            """
        );
        using (var styles = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!))
            writer.Write(styles.ReadToEnd());
        writer.Html($"</style>\n</head>\n<body>\n<main>\n");
        writeContent();
        writer.Html($"<footer>hscheck {Messages.Version}</footer>\n</main>\n</body>\n</html>\n");
    }
}
