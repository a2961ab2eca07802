namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>Reads which other parts a part of the package refers to.</summary>
internal static class XlsxLinks
{
    /// <summary>By their ids. A path is only ever looked up in the zip.</summary>
    public static Dictionary<string, (string Kind, string Path)> Of(ZipPackage zip, string part, int share)
    {
        Dictionary<string, (string, string)> links = [];
        string folder = part[..(part.LastIndexOf('/') + 1)];
        string list = $"{folder}_rels/{part[folder.Length..]}.rels";
        if (!zip.Has(list))
            return links;

        using XmlCursor xml = zip.Open(list, share);
        while (xml.NextElement())
        {
            if (xml.Attribute("Id") is not string id || xml.Attribute("Target") is not string target)
                continue;

            string path = Resolve(target.StartsWith('/') ? target : folder + target);
            links[id] = (
                Path.GetFileName(xml.Attribute("Type") ?? ""),
                zip.Has(path) ? path : Uri.UnescapeDataString(path)
            );
        }

        return links;
    }

    private static string Resolve(string path)
    {
        List<string> steps = [];
        foreach (string step in path.Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "."))
                steps.Add(step);
        }

        return string.Join('/', steps);
    }
}
