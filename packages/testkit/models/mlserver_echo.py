"""For MLServer: returns each input X as the output X_out."""

from mlserver import MLModel
from mlserver.types import InferenceRequest, InferenceResponse, Parameters, ResponseOutput


class Echo(MLModel):  # type: ignore[misc]
    async def predict(self, payload: InferenceRequest) -> InferenceResponse:
        outputs = [
            ResponseOutput(
                name=f"{each.name}_out",
                shape=each.shape,
                datatype=each.datatype,
                data=each.data,
                parameters=Parameters(
                    content_type=each.parameters and each.parameters.content_type
                ),
            )
            for each in payload.inputs
        ]
        return InferenceResponse(model_name=self.name, outputs=outputs)
