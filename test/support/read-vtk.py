"""Prints what VTK itself reads from the last file of a .pvd collection, as JSON."""
import json, os, sys
from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader

frames = ElementTree.parse(sys.argv[1]).findall(".//DataSet")
path = os.path.join(os.path.dirname(sys.argv[1]), frames[-1].get("file"))
is_image = path.endswith(".vti")
reader = {"i": vtkXMLImageDataReader, "p": vtkXMLPolyDataReader, "u": vtkXMLUnstructuredGridReader}[path[-1]]()
reader.SetFileName(path)
reader.Update()
data = reader.GetOutput()
values = data.GetCellData() if is_image else data.GetPointData()
arrays = [values.GetArray(i) for i in range(values.GetNumberOfArrays())]
print(json.dumps({
    "times": [float(frame.get("timestep")) for frame in frames],
    "bounds": data.GetBounds(),
    "arrays": {array.GetName(): [array.GetTuple(i) for i in range(array.GetNumberOfTuples())] for array in arrays},
}))
