"""Runs each stock client against the Conch whose address, keys and texts are on standard input."""

import json
import sys

import cohere
from langchain_cohere import CohereRerank
from langchain_core.documents import Document
from llama_index.core.schema import NodeWithScore, TextNode
from llama_index.postprocessor.cohere_rerank import CohereRerank as IndexCohereRerank
from llama_index.postprocessor.jinaai_rerank import JinaRerank
from llama_index.postprocessor.tei_rerank import TextEmbeddingInference

given = json.load(sys.stdin)
url, query, documents = given["url"], given["query"], given["documents"]


def cohere_v1(key):
    objects = [{"text": text, "place": str(place)} for place, text in enumerate(documents)]
    reply = cohere.Client(key, base_url=url).rerank(
        query=query, documents=objects, top_n=2, return_documents=True
    )
    assert all(int(each.document.place) == each.index for each in reply.results)
    return [[each.document.text, each.relevance_score] for each in reply.results]


def cohere_v2(key):
    client = cohere.ClientV2(key, base_url=url)
    reply = client.rerank(model="ranker", query=query, documents=documents, top_n=2)
    return [[documents[each.index], each.relevance_score] for each in reply.results]


def langchain(key):
    reranker = CohereRerank(model="ranker", cohere_api_key=key, base_url=url, top_n=2)
    found = reranker.compress_documents([Document(text) for text in documents], query)
    return [[each.page_content, each.metadata["relevance_score"]] for each in found]


def postprocess(reranker):
    nodes = [NodeWithScore(node=TextNode(text=text)) for text in documents]
    return [[each.text, each.score] for each in reranker.postprocess_nodes(nodes, query_str=query)]


def llamaindex_cohere(key):
    return postprocess(
        IndexCohereRerank(model="ranker", api_key=key, base_url=url, top_n=2, max_retries=1)
    )


def llamaindex_jina(key):
    return postprocess(JinaRerank(model="ranker", api_key=key, base_url=f"{url}/v1", top_n=2))


def llamaindex_tei(key):
    return postprocess(TextEmbeddingInference(base_url=url, auth_token=f"Bearer {key}", top_n=2))


def refusal(client):
    try:
        client("wrong")
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None


clients = [cohere_v1, cohere_v2, langchain, llamaindex_cohere, llamaindex_jina, llamaindex_tei]
outcomes = {
    client.__name__: {"ranked": client(given["key"]), "refusal": refusal(client)}
    for client in clients
}
json.dump(outcomes, sys.stdout)
